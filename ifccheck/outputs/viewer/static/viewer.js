// The model in 3D, with its toolbar.
//
//   const { viewer, reason } = await IfcViewer.open(container, { scene, words, colourings, describe, onPick, arrowKeys });
//
// Without a `viewer` the container is untouched, and `reason` is "no-webgl", "empty" or "unreadable".
//
//   scene       the packed scene, as base64 or bytes
//   colourings  [{ name, label, legend: [{ label, colour: "#rrggbb", ids }], layers }]. The first entry that lists an id
//               colours it; `layers` names the overlays that show with the colouring. An entry with `layer: "rooms"` is
//               listed only while the rooms show
//   describe    (element) => a node or text for the info box. An element is
//               { id, name, ifcClass, typeName, storey, layer, wholes: [elements that it is a part of] }
//               `IfcViewer.describer(descriptions)` makes such a function from what descriptions.py gives
//   onPick      (element or null) => called when the user picks or dismisses
//   arrowKeys   false leaves the arrow keys to the page
//
// Ids are GlobalIds or overlays' ids, and a whole stands for its parts. Points are in the model's world, in metres.
//
//   setColouring(colouring)  adds or replaces one       showColouring(name)
//   highlight(ids)           false if none is drawn     flyTo(ids)  also highlights
//   showStorey(name or "")   showLayer(name, on)        cut("level" | "along" | "across" | "", share)
//   seeThrough(on)           dismiss()                  reset()
//   getCamera(), setCamera({ position, direction, up, fieldOfView })   getSection()   selected()
//   snapshot()               a PNG as a data URL        locate(point)  its place in the window
//   close()                  frees the graphics memory
import { Appearance } from "./appearance.js";
import { Camera, FIELD_OF_VIEW, poseBetween } from "./camera.js";
import { listen } from "./controls.js";
import { hidersOf, hitsOf, sightPoints } from "./rays.js";
import { Renderer } from "./renderer.js";
import { readScene } from "./scene.js";
import { Toolbar } from "./toolbar.js";
import { dot, middleOf, minus, norm, plus, pointAt, times } from "./vectors.js";

const FLIGHT = 550; // ms
const HOME_YAW = -1, HOME_PITCH = 0.44;
const MOST_PIXELS = 9e6;

// Enough of the bodies' points to fit a view or a section to them.
function pointsOf(scene, bodies) {
  const each = Math.max(8, Math.floor(40000 / bodies.length));
  return bodies.flatMap(({ points: [first, last] }) => {
    const count = Math.min(last - first, each);
    return Array.from({ length: count }, (_, n) => pointAt(scene.points, first + Math.floor(n * (last - first) / count)));
  });
}

function spanOf(points, direction) {
  const along = points.map((point) => dot(point, direction));
  return [along.reduce((a, b) => Math.min(a, b)), along.reduce((a, b) => Math.max(a, b))];
}

class Viewer {
  #canvas; #gl; #scene; #options; #renderer; #toolbar; #observer; #outline;
  #camera = new Camera();
  #looks = new Appearance();
  #colourings = new Map();
  #section = null; #flight = null; #picked = null; #sights = [];
  #seeThrough = false; #stale = true; #atHome = true; #frame = 0;

  constructor(container, canvas, gl, scene, options) {
    [this.#canvas, this.#gl, this.#scene, this.#options] = [canvas, gl, scene, options];
    this.#renderer = new Renderer(gl, scene);
    this.#outline = pointsOf(scene, scene.building);
    this.#toolbar = new Toolbar(this, canvas, scene, options.words);
    container.append(this.#toolbar.root);
    for (const colouring of options.colourings ?? []) this.setColouring(colouring);
    this.#listen();
    this.#changed();
    this.#draw();
  }

  // Colours and filters

  setColouring(colouring) {
    const known = this.#colourings.get(colouring.name);
    this.#colourings.set(colouring.name, colouring);
    if (known?.label !== colouring.label) this.#toolbar.listColourings([...this.#colourings.values()]);
    this.showColouring(this.#looks.colouring?.name ?? colouring.name);
    this.#describe();
  }

  showColouring(name) {
    this.#looks.colourBy(this.#colourings.get(name));
    this.#toolbar.showColouring(this.#looks.colouring);
    this.#changed();
  }

  showStorey(name) {
    this.#looks.storey = this.#scene.storeys.includes(name) ? name : "";
    this.#changed();
  }

  showLayer(name, on) {
    this.#looks.layers[on ? "add" : "delete"](name);
    this.#changed();
  }

  // An upright section takes away the side that faces the camera.
  cut(axis, share = 0.5) {
    if (axis) {
      const normal = axis === this.#section?.axis ? this.#section.normal : this.#normalOf(axis);
      const [low, high] = spanOf(this.#outline, normal);
      this.#section = { axis, share, normal, offset: low + 0.001 + (high - low) * share };
    } else {
      this.#section = null;
    }
    this.#changed();
  }

  // The normal points to what is cut away, as in a BCF clipping plane.
  getSection() {
    const section = this.#section;
    return section && { point: plus(this.#scene.origin, section.normal, section.offset), normal: section.normal };
  }

  #normalOf(axis) {
    if (axis === "level") return [0, 0, 1];
    const width = (normal) => spanOf(this.#outline, normal).reduce((low, high) => high - low);
    const normals = [0, Math.PI / 2].map((turn) => this.#scene.bearing + turn).map((a) => [Math.cos(a), Math.sin(a), 0]);
    const normal = normals.sort((a, b) => width(a) - width(b))[axis === "along" ? 0 : 1];
    return times(normal, dot(normal, this.#camera.axes().back) < 0 ? -1 : 1);
  }

  // The selection

  highlight(ids) {
    this.#select(this.#scene.find(ids), null);
    return this.#looks.selection.size > 0;
  }

  flyTo(ids) {
    if (!this.highlight(ids)) return false;
    const bodies = [...this.#looks.selection], points = pointsOf(this.#scene, bodies), section = this.#section;
    if (!bodies.every((body) => this.#looks.shows(body))) this.showStorey("");
    if (section && spanOf(points, section.normal)[1] > section.offset) this.cut("");
    this.#fly(this.#camera.fitting(points, this.#clearestAngles(), 0.6, 1));
    return true;
  }

  selected() { return [...this.#looks.selection].map((body) => body.element.id); }

  seeThrough(on) {
    this.#seeThrough = on;
    this.#changed();
  }

  dismiss() {
    this.#select([], null);
    this.#options.onPick?.(null);
  }

  // What the user clicked is in sight already, so nothing gives way to it.
  #select(bodies, picked) {
    this.#looks.selection = new Set(bodies);
    this.#sights = sightPoints(this.#scene, bodies);
    this.#picked = picked;
    this.#describe();
    this.seeThrough(!picked);
  }

  #describe() { this.#toolbar.showInfo(this.#picked, this.#picked && this.#options.describe?.(this.#picked)); }

  #shown() { return this.#scene.bodies.filter((body) => this.#looks.shows(body)); }

  #hit(x, y) {
    const hits = hitsOf(this.#scene, this.#shown(), this.#camera.eye, this.#camera.through(x, y), this.#section);
    // Of faces in one plane, the one that is drawn on top.
    const solid = hits.filter(({ body }) => !this.#looks.isGhost(body)), rank = (hit) => this.#looks.stateOf(hit.body)[3];
    return solid.filter((hit) => hit.depth < solid[0].depth * 1.0001).sort((a, b) => rank(b) - rank(a))[0] ?? hits[0];
  }

  #pick(x, y) {
    const body = this.#hit(x, y)?.body;
    if (body && this.#looks.selection.has(body)) {
      this.#picked = body.element;
      this.#describe();
    } else {
      this.#select(body ? [body] : [], body?.element ?? null);
    }
    this.#options.onPick?.(this.#picked);
  }

  // The camera

  reset() {
    this.showStorey("");
    this.showLayer("rooms", false);
    this.cut("");
    this.dismiss();
    this.#fly(this.#home());
    this.#atHome = true;
  }

  getCamera() {
    const { eye, aspect, pose: { fieldOfView } } = this.#camera, { up, back } = this.#camera.axes();
    return { position: plus(eye, this.#scene.origin), direction: times(back, -1), up, fieldOfView, aspect };
  }

  setCamera({ position, direction, up = [0, 1, 0], fieldOfView = FIELD_OF_VIEW }) {
    if (![...position, ...up, fieldOfView].every(Number.isFinite) || !(norm(direction) > 0)) {
      throw new RangeError("A camera needs a finite position and a direction.");
    }
    const eye = minus(position, this.#scene.origin);
    this.#move(() => this.#camera.look(eye, direction, up, norm(minus(middleOf(this.#scene.box), eye)) || 1, fieldOfView));
    this.#focus(0, 0);
  }

  locate(point) {
    const place = this.#camera.placeOf(minus(point, this.#scene.origin)), area = this.#canvas.getBoundingClientRect();
    return place && [area.left + (1 + place[0]) * area.width / 2, area.top + (1 - place[1]) * area.height / 2];
  }

  #home() {
    return this.#camera.fitting(this.#outline, { yaw: this.#scene.bearing + HOME_YAW, pitch: HOME_PITCH }, 0.88, 1);
  }

  // From the corner where the least hides the selection; in doubt, from the nearest to the present view.
  #clearestAngles() {
    const scene = this.#scene, { selection } = this.#looks, shown = this.#shown();
    const away = 2 * norm(minus(scene.box.high, scene.box.low)), sights = this.#sights.slice(0, 24);
    return [0, 1, 2, 3].map((quarter) => {
      const angles = { yaw: scene.bearing + HOME_YAW + quarter * Math.PI / 2, pitch: HOME_PITCH };
      const hidden = sights.map((point) => hidersOf(
        scene, shown, selection, [point], plus(point, this.#camera.axes(angles).back, away), this.#section).size);
      return { ...angles, cost: hidden.reduce((a, b) => a + b, 0) - Math.cos(angles.yaw - this.#camera.pose.yaw) };
    }).sort((a, b) => a.cost - b.cost)[0];
  }

  #focus(x, y) {
    const hit = this.#hit(x, y);
    if (hit) this.#camera.focus(hit.depth);
  }

  #move(change) {
    [this.#flight, this.#atHome] = [null, false];
    change();
    this.#schedule();
  }

  #fly(to) {
    this.#move(() => {
      if (matchMedia("(prefers-reduced-motion: reduce)").matches) this.#camera.pose = to;
      else this.#flight = { from: this.#camera.pose, to, start: performance.now() };
    });
  }

  // Drawing

  snapshot() {
    this.#draw();
    return this.#canvas.toDataURL("image/png");
  }

  close() {
    this.#observer.disconnect();
    this.#toolbar.root.remove();
    this.#renderer = null;
    this.#gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  #changed() {
    const looks = this.#looks;
    this.#stale = true;
    this.#toolbar.showState({
      storey: looks.storey, section: this.#section, seeThrough: this.#seeThrough, hasSelection: looks.selection.size > 0,
      rooms: looks.hasLayer("rooms"), lost: !this.#renderer,
    });
    this.#schedule();
  }

  #schedule() { this.#frame ||= requestAnimationFrame(() => this.#draw()); }

  #draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (!this.#renderer) return;
    const looks = this.#looks, revealing = this.#seeThrough && looks.selection.size > 0;
    this.#fitCanvas();
    this.#advance();
    if (this.#stale || revealing) {
      const sights = revealing ? this.#sights : [];
      looks.hiders = hidersOf(this.#scene, this.#shown(), looks.selection, sights, this.#camera.eye, this.#section);
      this.#renderer.paint((body) => looks.stateOf(body));
      this.#stale = false;
    }
    this.#renderer.draw(this.#camera, this.#section, revealing);
  }

  #advance() {
    if (!this.#flight) return;
    const { from, to, start } = this.#flight, share = Math.min((performance.now() - start) / FLIGHT, 1);
    this.#camera.pose = poseBetween(from, to, share * share * (3 - 2 * share));
    if (share < 1) this.#schedule();
    else this.#flight = null;
  }

  #fitCanvas() {
    const canvas = this.#canvas, width = canvas.clientWidth || canvas.width, height = canvas.clientHeight || canvas.height;
    const ratio = canvas.clientWidth ? Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / width / height)) : 1;
    const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    this.#camera.aspect = width / height;
    if (this.#atHome && !this.#flight) this.#camera.pose = this.#home();
  }

  #listen() {
    const camera = this.#camera, canvas = this.#canvas;
    listen(canvas, {
      orbit: (yaw, pitch) => this.#move(() => camera.orbit(yaw, pitch)),
      pan: (x, y) => this.#move(() => camera.pan(x, y)),
      zoom: (factor, x, y) => this.#move(() => camera.zoom(factor, x, y)),
      focus: (x, y) => this.#focus(x, y),
      pick: (x, y) => this.#pick(x, y),
      approach: () => this.#picked && this.#fly(
        camera.fitting(pointsOf(this.#scene, this.#scene.find([this.#picked.id])), camera.pose, 0.6, 1)),
      dismiss: () => this.dismiss(),
      reset: () => this.reset(),
    }, this.#options.arrowKeys ?? true);
    canvas.addEventListener("webglcontextlost", (event) => {
      if (canvas.isConnected) event.preventDefault(); // asks the browser to restore it
      this.#renderer = null;
      this.#changed();
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#renderer = new Renderer(this.#gl, this.#scene);
      this.#changed();
    });
    this.#observer = new ResizeObserver(() => this.#draw());
    try {
      // This also tells of a move to a screen with finer pixels, such as from a projector.
      this.#observer.observe(canvas, { box: "device-pixel-content-box" });
    } catch {
      this.#observer.observe(canvas);
    }
  }
}

export async function open(container, options) {
  const canvas = document.createElement("canvas"), gl = canvas.getContext("webgl2", { alpha: false });
  if (!gl) return { reason: "no-webgl" };
  let scene;
  try {
    scene = await readScene(options.scene);
  } catch (error) {
    return { reason: "unreadable", error };
  }
  if (!scene.bodies.length) return { reason: "empty" };
  try {
    return { viewer: new Viewer(container, canvas, gl, scene, options) };
  } catch (error) {
    canvas.closest(".viewer")?.remove();
    return { reason: "no-webgl", error };
  }
}
