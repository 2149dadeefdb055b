// Reads the scene that packing.py wrote, and lays all bodies out in one set of buffers, around the scene's origin.
import { outlined } from "./shapes.js";
import { boxAround, cross, emptyBox } from "./vectors.js";

const bytesOf = (text) => Uint8Array.from(atob(text.trim()), (letter) => letter.charCodeAt(0));
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

function columnReader(bytes, start) {
  let place = start;
  const raw = (count) => {
    const joined = new Uint8Array(4 * count);
    for (let plane = 0; plane < 4; plane++) for (let row = 0; row < count; row++) joined[4 * row + plane] = bytes[place++];
    if (place > bytes.length) throw new RangeError("The scene is cut off.");
    return joined.buffer;
  };
  const integers = (count) => {
    let value = 0;
    return new Int32Array(raw(count)).map((step) => (value += (step >>> 1) ^ -(step & 1)));
  };
  return { integers, floats: (count) => new Float32Array(raw(count)) };
}

function readShapes(read, { shapes, grid }) {
  const pointCounts = read.integers(shapes), faceCounts = read.integers(shapes);
  const axes = [0, 1, 2].map(() => read.integers(total(pointCounts))), faces = read.integers(3 * total(faceCounts));
  let point = 0, corner = 0;
  return Array.from(pointCounts, (count, shape) => {
    const points = new Float64Array(3 * count).map((_, n) => axes[n % 3][point + Math.floor(n / 3)] * grid);
    point += count;
    return outlined(points, faces.subarray(corner, corner += 3 * faceCounts[shape]));
  });
}

// Gives each body its box, and its ranges in `faces` and `edges`.
function layOut(bodies, shapes, frames) {
  const room = (name) => total(shapes.map((shape) => shape[name].length));
  const points = new Float32Array(room("points")), owners = new Uint32Array(points.length / 3);
  const faces = new Uint32Array(room("faces")), edges = new Uint32Array(room("edges"));
  let point = 0, corner = 0, end = 0;
  bodies.forEach((body, number) => {
    const shape = shapes[number], local = shape.points, box = emptyBox();
    const [x, y, at] = [0, 3, 6].map((row) => [0, 1, 2].map((axis) => frames[(row + axis) * bodies.length + number]));
    const z = cross(x, y);
    Object.assign(body, { box, closed: shape.closed, faces: [corner, corner + shape.faces.length] });
    body.points = [point, point + local.length / 3];
    for (const index of shape.faces) faces[corner++] = point + index;
    for (const index of shape.edges) edges[end++] = point + index;
    for (let n = 0; n < local.length; n += 3, point++) {
      owners[point] = number;
      for (let axis = 0; axis < 3; axis++) {
        const value = at[axis] + x[axis] * local[n] + y[axis] * local[n + 1] + z[axis] * local[n + 2];
        points[3 * point + axis] = value;
        box.low[axis] = Math.min(box.low[axis], value);
        box.high[axis] = Math.max(box.high[axis], value);
      }
    }
  });
  return { points, owners, faces, edges };
}

// The angle in plan that most edges follow or are square to.
function bearingOf({ points, edges }) {
  let sine = 0, cosine = 0;
  for (let n = 0; n < edges.length; n += 2) {
    const [a, b] = [3 * edges[n], 3 * edges[n + 1]], dx = points[b] - points[a], dy = points[b + 1] - points[a + 1];
    const angle = 4 * Math.atan2(dy, dx), weight = dx * dx + dy * dy;
    sine += weight * Math.sin(angle);
    cosine += weight * Math.cos(angle);
  }
  return Math.atan2(sine, cosine) / 4;
}

function storeysOf(bodies) {
  const levels = new Map();
  for (const { element: { storey }, box } of bodies) {
    if (storey) (levels.get(storey) ?? levels.set(storey, []).get(storey)).push(box.low[2]);
  }
  for (const [name, all] of levels) levels.set(name, all.sort((a, b) => a - b)[all.length >> 1]);
  return [...levels.keys()].sort((a, b) => levels.get(b) - levels.get(a));
}

function bodiesOf({ elements, bodies }) {
  const described = ([id, name, ifcClass, typeName, storey, , layer]) => ({ id, name, ifcClass, typeName, storey, layer });
  return elements.slice(0, bodies).map((record, number) => {
    const rows = new Set([number]);
    for (const row of rows) if (elements[row][7] >= 0) rows.add(elements[row][7]);
    const wholes = [...rows].slice(1).map((row) => described(elements[row]));
    return { number, look: record[5], element: { ...described(record), wholes } };
  });
}

export async function readScene(packed) {
  const stream = new Blob([typeof packed === "string" ? bytesOf(packed) : packed]).stream();
  const buffer = await new Response(stream.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  const bytes = new Uint8Array(buffer), start = 4 + new DataView(buffer).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(4, start))), read = columnReader(bytes, start);
  const shapes = readShapes(read, header), bodies = bodiesOf(header), byId = new Map();
  const shapeOf = Array.from(read.integers(bodies.length), (shape) => shapes[shape]);
  const buffers = layOut(bodies, shapeOf, read.floats(9 * bodies.length));
  for (const body of bodies) {
    for (const { id } of [body.element, ...body.element.wholes]) (byId.get(id) ?? byId.set(id, []).get(id)).push(body);
  }
  const { origin, extent, missing } = header;
  return {
    ...buffers, origin, extent, missing, bodies,
    building: header.framed.length ? header.framed.map((row) => bodies[row]) : bodies,
    box: boxAround(bodies.map((body) => body.box)), bearing: bearingOf(buffers), storeys: storeysOf(bodies),
    // A whole stands for all of its parts.
    find: (ids) => [...new Set([...ids].flatMap((id) => byId.get(id) ?? []))],
  };
}
