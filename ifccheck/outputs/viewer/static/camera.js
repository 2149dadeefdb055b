// A perspective camera that circles a target, with z upwards. Places on the canvas run from -1 to 1, y upwards.
import { boxAround, clamp, cornersOf, cross, dot, middleOf, minus, norm, plus, times, unit } from "./vectors.js";

export const FIELD_OF_VIEW = 26; // degrees, from top to bottom
const STEEPEST = Math.PI / 2 - 1e-4;
const NEAREST = 0.05, FARTHEST = 1e5; // m

export class Camera {
  pose = { target: [0, 0, 0], distance: 10, yaw: 0, pitch: 0, fieldOfView: FIELD_OF_VIEW };
  aspect = 1;

  get slope() { return Math.tan(this.pose.fieldOfView * Math.PI / 360); }

  get eye() { return plus(this.pose.target, this.axes().back, this.pose.distance); }

  axes({ yaw, pitch } = this.pose) {
    const back = [Math.cos(yaw) * Math.cos(pitch), Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch)];
    const right = [-Math.sin(yaw), Math.cos(yaw), 0];
    return { right, up: cross(back, right), back };
  }

  // The direction of the ray through a place, one metre deep.
  through(x, y) {
    const { right, up, back } = this.axes();
    return plus(plus(times(back, -1), right, x * this.slope * this.aspect), up, y * this.slope);
  }

  placeOf(point) {
    const { right, up, back } = this.axes(), offset = minus(point, this.eye), half = -dot(offset, back) * this.slope;
    return half > 0 ? [dot(offset, right) / half / this.aspect, dot(offset, up) / half] : null;
  }

  orbit(yaw, pitch) {
    this.pose = { ...this.pose, yaw: this.pose.yaw + yaw, pitch: clamp(this.pose.pitch + pitch, -STEEPEST, STEEPEST) };
  }

  pan(x, y) {
    const shift = minus(this.through(0, 0), this.through(x, y));
    this.pose = { ...this.pose, target: plus(this.pose.target, shift, this.pose.distance) };
  }

  // What lies at the place stays there.
  zoom(factor, x, y) {
    const distance = clamp(this.pose.distance * factor, NEAREST, FARTHEST);
    const shift = minus(this.through(x, y), this.through(0, 0));
    this.pose = { ...this.pose, distance, target: plus(this.pose.target, shift, this.pose.distance - distance) };
  }

  // Moves the target to this depth, which leaves the picture as it is.
  focus(depth) {
    const distance = Math.max(depth, NEAREST);
    this.pose = { ...this.pose, distance, target: plus(this.eye, this.axes().back, -distance) };
  }

  look(eye, direction, up, distance, fieldOfView) {
    const back = times(unit(direction), -1), pitch = clamp(Math.asin(clamp(back[2], -1, 1)), -STEEPEST, STEEPEST);
    const level = Math.abs(pitch) < STEEPEST ? back : times(up, -Math.sign(pitch));
    const pose = { distance, pitch, yaw: Math.atan2(level[1], level[0]), fieldOfView };
    this.pose = { ...pose, target: plus(eye, this.axes(pose).back, -distance) };
  }

  // The pose from which the points fill a share of the canvas.
  fitting(points, angles, share, nearest) {
    const { right, up, back } = this.axes(angles), slope = Math.tan(FIELD_OF_VIEW * Math.PI / 360) * share;
    const depth = middleOf(boxAround(points.map((point) => ({ low: point, high: point }))));
    const sides = [[right, slope * this.aspect], [up, slope]].map(([axis, widening]) => {
      const reach = (sign) => points.reduce(
        (most, point) => Math.max(most, sign * dot(point, axis) + widening * dot(point, back)), -Infinity);
      const [one, other] = [reach(1), reach(-1)];
      return { shift: times(axis, (one - other) / 2), eye: (one + other) / 2 / widening };
    });
    const distance = Math.max(Math.max(sides[0].eye, sides[1].eye) - dot(depth, back), nearest);
    const target = plus(plus(sides[0].shift, sides[1].shift), back, dot(depth, back));
    return { yaw: angles.yaw, pitch: angles.pitch, target, distance, fieldOfView: FIELD_OF_VIEW };
  }

  depthRange(box) {
    const { eye } = this, far = 2 * Math.max(...cornersOf(box).map((corner) => norm(minus(corner, eye)))) + 1;
    const outside = norm(eye.map((value, axis) => value - clamp(value, box.low[axis], box.high[axis])));
    return [Math.min(Math.max(this.pose.distance / 50, outside / 3), far / 2), far];
  }
}

export function poseBetween(from, to, share) {
  const mixed = (name) => from[name] + (to[name] - from[name]) * share;
  const turn = Math.atan2(Math.sin(to.yaw - from.yaw), Math.cos(to.yaw - from.yaw));
  return {
    target: plus(from.target, minus(to.target, from.target), share), yaw: from.yaw + turn * share,
    distance: mixed("distance"), pitch: mixed("pitch"), fieldOfView: mixed("fieldOfView"),
  };
}
