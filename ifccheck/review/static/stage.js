// The model in 3D, in the report's viewer.
/* global IfcViewer */
import { button, byId, el, t, wording } from "./dom.js";
import { getBytes } from "./server.js";
import { go, state } from "./state.js";

const MOST_SNAPSHOT_PIXELS = 1500; // BCF viewers refuse larger pictures
let viewer = null, shown = {}, lit = [], flown = false;

const correctable = (element) => [element, ...element.wholes].find(({ id }) => state.view.correctable.includes(id));

function describe(element) {
  const target = correctable(element), words = IfcViewer.describer(state.view.descriptions)(element);
  for (const link of words.querySelectorAll("a")) {
    const subject = state.view.subjects.find(({ id }) => link.hash.endsWith(id.replace(/[^A-Za-z0-9-]/g, "-")));
    link.addEventListener("click", (event) => {
      event.preventDefault();
      if (subject) go({ tab: "model", page: "subject", id: subject.id });
    });
  }
  const correct = () => go({ tab: "model", page: "reading", id: target.id, picked: true });
  return el("div", target && button(".correct", "correct", correct, t("correct")), words);
}

function onPick(element) {
  const target = element && state.place.page === "reading" && correctable(element);
  if (target) go({ tab: "model", page: "reading", id: target.id, picked: true }, null);
}

// Follows the view. The geometry is fetched again only if it has changed, and the camera stays where it is.
export async function showModel() {
  const { view, project } = state, stage = byId("stage"), { language, viewer: words } = wording();
  const key = JSON.stringify([project, view.scene, language, view.colourings.map(({ name }) => name)]);
  if (key === shown.key) {
    for (const colouring of view.colourings) viewer?.setColouring(colouring);
    return;
  }
  const scene = await getBytes("scene"), camera = shown.place === view.places.project && viewer?.getCamera();
  const colouring = stage.querySelector(".viewer-switch [aria-pressed=true]")?.value;
  viewer?.close();
  stage.replaceChildren();
  const opened = await IfcViewer.open(stage, { scene, words, colourings: view.colourings, describe, onPick });
  [viewer, shown] = [opened.viewer, { key, place: view.places.project }];
  if (!viewer) stage.append(el("p.no-model", t(opened.reason === "no-webgl" ? "no_webgl" : "no_shapes")));
  for (const name of ["pointerdown", "wheel", "keydown"]) {
    stage.querySelector(".viewer")?.addEventListener(name, () => { flown = false; }, { capture: true, passive: true });
  }
  if (viewer && camera) {
    viewer.setCamera(camera);
    viewer.highlight(lit);
    stage.querySelector(`.viewer-switch [value="${CSS.escape(colouring ?? "")}"]`)?.click();
  }
}

// Without `fly`, a camera that we have moved returns to the whole building. One that the user has moved stays.
export function light(ids, { fly = false } = {}) {
  lit = ids;
  if (fly && viewer?.flyTo(ids)) {
    flown = true;
    return;
  }
  if (flown) viewer?.reset();
  flown = false;
  viewer?.highlight(ids);
}

export const showRooms = (on) => viewer?.showLayer("rooms", on);
export const hasViewer = () => Boolean(viewer);

// The present view, as a viewpoint of the BCF takes it.
export async function currentView() {
  if (!viewer) return null;
  const { position, direction, up, fieldOfView, aspect } = viewer.getCamera(), picture = new Image();
  picture.src = viewer.snapshot();
  await picture.decode();
  const scale = Math.min(1, MOST_SNAPSHOT_PIXELS / Math.max(picture.width, picture.height));
  const canvas = el("canvas", { width: Math.round(picture.width * scale), height: Math.round(picture.height * scale) });
  canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
  return { position, direction, up, field_of_view: fieldOfView, aspect, snapshot: canvas.toDataURL(), selected: viewer.selected() };
}
