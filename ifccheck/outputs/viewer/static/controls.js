// Turns mouse, touch and keys on the canvas into the moves of `act`. Places run from -1 to 1, y upwards.
import { clamp } from "./vectors.js";

const CLICK_SLACK = 5; // px
const TURN = 0.007; // per px
const KEY_TURN = 0.13, KEY_PAN = 0.1, KEY_ZOOM = 1.2;
const LETTERS = { a: [-1, 0], d: [1, 0], w: [0, 1], s: [0, -1] };
const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] };

function listenToPointers(canvas, act) {
  const pointers = new Map();
  let pressed = null; // where a press began that may yet be a click
  const placeOf = ({ x, y }) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return [2 * (x - left) / width - 1, 1 - 2 * (y - top) / height];
  };
  const grip = () => {
    const [a, b = a] = pointers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
  };

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, { x: event.x, y: event.y });
    pressed = pointers.size === 1 && event.button === 0 ? grip() : null;
    if (event.button === 1) event.preventDefault();
    if (pointers.size > 1 || event.button || event.shiftKey) act.focus(...placeOf(grip()));
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    if (pressed && Math.hypot(event.x - pressed.x, event.y - pressed.y) < CLICK_SLACK) return;
    pressed = null;
    const before = grip();
    pointers.set(event.pointerId, { x: event.x, y: event.y });
    const now = grip(), [from, to] = [before, now].map(placeOf);
    if (pointers.size === 1 && event.buttons === 1 && !event.shiftKey) {
      act.orbit((before.x - now.x) * TURN, (now.y - before.y) * TURN);
      return;
    }
    act.pan(to[0] - from[0], to[1] - from[1]);
    if (before.span && now.span) act.zoom(before.span / now.span, ...to);
  });
  for (const type of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(type, (event) => {
      if (pointers.delete(event.pointerId) && pressed && type === "pointerup") act.pick(...placeOf(event));
      pressed = null;
    });
  }
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    // A pinch on a touchpad comes as small steps with Ctrl.
    const pixels = event.deltaY * (event.deltaMode ? 33 : 1) * (event.ctrlKey ? 5 : 1);
    act.focus(...placeOf(event));
    act.zoom(Math.exp(clamp(pixels, -300, 300) * 0.0016), ...placeOf(event));
  }, { passive: false });
  canvas.addEventListener("dblclick", act.approach);
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
}

function listenToKeys(canvas, act, arrowKeys) {
  const directions = { ...LETTERS, ...arrowKeys && ARROWS };
  const commands = {
    "+": () => act.zoom(1 / KEY_ZOOM, 0, 0), "=": () => act.zoom(1 / KEY_ZOOM, 0, 0), "-": () => act.zoom(KEY_ZOOM, 0, 0),
    enter: () => act.pick(0, 0), escape: act.dismiss, home: act.reset,
  };
  canvas.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase(), [x, y] = directions[key] ?? [];
    if (event.ctrlKey || event.metaKey || event.altKey || !(key in directions || key in commands)) return;
    event.preventDefault();
    event.stopPropagation();
    if (key in commands) commands[key]();
    else if (event.shiftKey) act.pan(-x * KEY_PAN, -y * KEY_PAN);
    else act.orbit(x * KEY_TURN, y * KEY_TURN);
  });
}

export function listen(canvas, act, arrowKeys) {
  listenToPointers(canvas, act);
  listenToKeys(canvas, act, arrowKeys);
}
