// Rays through the scene: what lies under the pointer, and what hides the selection.
import { cross, dot, minus, norm, plus, pointAt, times } from "./vectors.js";

const MOST_SIGHT_LINES = 36;

function meetsBox({ low, high }, from, direction, limit) {
  let enter = 0, leave = limit;
  for (let axis = 0; axis < 3; axis++) {
    const pace = direction[axis] || 1e-30;
    const a = (low[axis] - from[axis]) / pace, b = (high[axis] - from[axis]) / pace;
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave + 1e-6;
}

const triangleAt = ({ points, faces }, corner) => [0, 1, 2].map((n) => pointAt(points, faces[corner + n]));

// In lengths of `direction`; Infinity for a miss.
function depthOf(scene, body, from, direction, section) {
  let nearest = Infinity, inside = false;
  for (let corner = body.faces[0]; corner < body.faces[1]; corner += 3) {
    const [a, b, c] = triangleAt(scene, corner), ab = minus(b, a), ac = minus(c, a), offset = minus(from, a);
    const p = cross(direction, ac), q = cross(offset, ab), scale = dot(ab, p);
    const u = dot(offset, p) / scale, v = dot(direction, q) / scale, depth = dot(ac, q) / scale;
    if (!(u >= -1e-9 && v >= -1e-9 && u + v <= 1 + 1e-9 && depth > 0 && depth < nearest)) continue;
    if (section && dot(plus(from, direction, depth), section.normal) > section.offset) continue;
    [nearest, inside] = [depth, scale < 0];
  }
  if (!section || !inside || !body.closed) return nearest;
  const cut = (section.offset - dot(from, section.normal)) / dot(direction, section.normal);
  return cut > 0 ? Math.min(cut, nearest) : nearest;
}

// The bodies that the ray meets, nearest first.
export function hitsOf(scene, bodies, from, direction, section, limit = Infinity) {
  return bodies.filter((body) => meetsBox(body.box, from, direction, limit))
    .map((body) => ({ body, depth: depthOf(scene, body, from, direction, section) }))
    .filter((hit) => hit.depth < limit).sort((a, b) => a.depth - b.depth);
}

const evenly = (count, most) => Array.from(
  { length: Math.min(count, most) }, (_, n) => Math.floor(n * count / Math.min(count, most)));

// Points on the larger faces of the bodies.
export function sightPoints(scene, bodies) {
  const some = evenly(bodies.length, MOST_SIGHT_LINES / 2).map((index) => bodies[index]);
  return some.flatMap(({ faces: [first, last] }) => evenly((last - first) / 3, 200)
    .map((face) => triangleAt(scene, first + 3 * face))
    .map(([a, b, c]) => ({ area: norm(cross(minus(b, a), minus(c, a))), middle: times(plus(plus(a, b), c), 1 / 3) }))
    .sort((a, b) => b.area - a.area).slice(0, Math.min(4, MOST_SIGHT_LINES / some.length)).map((face) => face.middle));
}

// The bodies in front of the selection, as far as sight lines to the points tell.
export function hidersOf(scene, bodies, selection, points, eye, section) {
  const hiders = new Set();
  for (const point of points) {
    const hits = hitsOf(scene, bodies, eye, minus(point, eye), section, 1.0001);
    const reached = hits.find((hit) => selection.has(hit.body))?.depth ?? 0;
    for (const { body, depth } of hits) if (depth < reached - 1e-5) hiders.add(body);
  }
  return hiders;
}
