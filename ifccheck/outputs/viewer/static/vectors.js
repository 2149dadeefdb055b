// Vectors as arrays of three numbers, and boxes as { low, high }.

export const plus = (a, b, factor = 1) => [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
export const minus = (a, b) => plus(a, b, -1);
export const times = (a, factor) => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const norm = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => times(a, 1 / (norm(a) || 1));
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
export const pointAt = (points, index) => [points[3 * index], points[3 * index + 1], points[3 * index + 2]];

export const emptyBox = () => ({ low: [Infinity, Infinity, Infinity], high: [-Infinity, -Infinity, -Infinity] });
export const middleOf = (box) => times(plus(box.low, box.high), 0.5);
export const cornersOf = (box) => [0, 1, 2, 3, 4, 5, 6, 7].map(
  (corner) => [0, 1, 2].map((axis) => ((corner >> axis) & 1 ? box.high : box.low)[axis]));

export function boxAround(boxes) {
  const around = emptyBox();
  for (const { low, high } of boxes) {
    for (let axis = 0; axis < 3; axis++) {
      around.low[axis] = Math.min(around.low[axis], low[axis]);
      around.high[axis] = Math.max(around.high[axis], high[axis]);
    }
  }
  return around;
}
