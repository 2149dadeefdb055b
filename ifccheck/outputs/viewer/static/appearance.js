// How each body looks, given the colouring, the filters and the selection.
import { CLOSED, GHOST, GLASS, RANK, SELECTED, SOLID } from "./shaders.js";

const channels = (colour) => [1, 3, 5].map((place) => parseInt(colour.slice(place, place + 2), 16));
// The colour outside any colouring; the rank, which decides between faces in one plane; and whether light gets through.
const LOOKS = {
  slab: [channels("#dedfdf"), 0, SOLID],
  solid: [channels("#f0eeea"), 1, SOLID],
  detail: [channels("#d6dade"), 2, SOLID],
  door: [channels("#c2b29d"), 3, SOLID],
  pane: [channels("#a4c4d9"), 3, SOLID],
  glass: [channels("#79aed1"), 3, GLASS],
  room: [channels("#b9d3ee"), 4, SOLID],
  patch: [channels("#e0219a"), 6, SOLID],
};

export class Appearance {
  storey = "";
  layers = new Set();
  selection = new Set();
  hiders = new Set();
  #colouring = null;
  #colours = new Map();

  colourBy(colouring) {
    this.#colouring = colouring;
    this.#colours.clear();
    for (const { colour, ids = [] } of colouring?.legend ?? []) {
      const value = channels(colour);
      for (const id of ids) if (!this.#colours.has(id)) this.#colours.set(id, value);
    }
  }

  get colouring() { return this.#colouring; }

  hasLayer(layer) { return this.layers.has(layer) || Boolean(this.#colouring?.layers?.includes(layer)); }

  shows(body) {
    const { layer, storey } = body.element;
    if (this.storey && storey !== this.storey && (storey || !layer)) return false;
    return !layer || this.hasLayer(layer) || this.selection.has(body);
  }

  // Rooms lie within the building, so it gives way while they are shown.
  isGhost(body) {
    return !this.selection.has(body) && (this.hiders.has(body) || (!body.element.layer && this.hasLayer("rooms")));
  }

  stateOf(body) {
    if (!this.shows(body)) return [0, 0, 0, 0];
    const [plain, rank, fill] = LOOKS[body.look], { element } = body, selected = this.selection.has(body);
    const colour = [element, ...element.wholes].map(({ id }) => this.#colours.get(id)).find(Boolean);
    const flags = (this.isGhost(body) ? GHOST : fill) | (selected ? SELECTED : 0) | (body.closed ? CLOSED : 0);
    const tinted = selected && !colour ? [176, 206, 250] : colour ?? plain;
    return [...tinted, flags | RANK * (selected ? 6 : rank + (colour && rank < 6 ? 1 : 0))];
  }
}
