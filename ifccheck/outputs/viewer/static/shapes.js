// What drawing needs to know of a shape: its visible edges, and whether it is a closed solid.
import { cross, dot, minus, norm, pointAt, times } from "./vectors.js";

const CREASE = Math.cos(Math.PI / 5.5);

// For each point, the first one in the same place.
function welded(points) {
  const firsts = new Map();
  return Array.from({ length: points.length / 3 }, (_, index) => {
    const key = pointAt(points, index).join();
    if (!firsts.has(key)) firsts.set(key, index);
    return firsts.get(key);
  });
}

export function outlined(points, faces) {
  const same = welded(points), count = same.length, unpaired = new Map(), edges = [];
  let volume = 0;
  for (let face = 0; face < faces.length; face += 3) {
    const corners = [same[faces[face]], same[faces[face + 1]], same[faces[face + 2]]];
    const [a, b, c] = corners.map((corner) => pointAt(points, corner));
    const area = cross(minus(b, a), minus(c, a)), size = norm(area), normal = size ? times(area, 1 / size) : null;
    volume += dot(a, area);
    for (let side = 0; side < 3; side++) {
      const from = corners[side], to = corners[(side + 1) % 3];
      if (from === to) continue;
      const waiting = unpaired.get(to * count + from);
      if (waiting?.length) {
        const other = waiting.pop();
        if (normal && other && Math.abs(dot(normal, other)) < CREASE) edges.push(from, to);
      } else {
        unpaired.set(from * count + to, [...unpaired.get(from * count + to) ?? [], normal]);
      }
    }
  }
  const creases = edges.length;
  for (const [key, waiting] of unpaired) if (waiting.length) edges.push(Math.floor(key / count), key % count);
  const closed = edges.length === creases && volume !== 0;
  // A section shows the inside of solids, so it must be known which side that is.
  return { points, faces: closed && volume < 0 ? faces.slice().reverse() : faces, edges, closed };
}
