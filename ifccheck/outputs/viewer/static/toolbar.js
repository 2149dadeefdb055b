// All that surrounds the canvas: tools, legend, notes and the info box. Names are only ever set as text.

export function make(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  if (properties.label) node.setAttribute("aria-label", properties.label);
  node.append(...children);
  return node;
}

function makeButton(name, text, onClick, properties = {}) {
  const button = make("button", { type: "button", name, ...properties }, text);
  button.addEventListener("click", onClick);
  return button;
}

function makeSelect(name, label, options, onChange) {
  const select = make("select", { name, label }, ...options.map(([value, text]) => new Option(text, value)));
  select.addEventListener("change", () => onChange(select.value));
  return select;
}

const press = (button, on) => button.setAttribute("aria-pressed", on);

export class Toolbar {
  #viewer; #words; #tools; #legend; #note; #info; #content; #notes;

  constructor(viewer, canvas, scene, words) {
    [this.#viewer, this.#words] = [viewer, words];
    const help = make("p", { className: "viewer-help", hidden: true }, words.help);
    const cuts = [["", words.section_none], ...["level", "along", "across"].map((axis) => [axis, words[`section_${axis}`]])];
    const storeys = [["", words.all_storeys], ...scene.storeys.map((name) => [name, name])];
    const cut = () => viewer.cut(tools.section.value, tools.position.valueAsNumber);
    const toggle = (name, text, set, title = "") => makeButton(
      name, text, () => set(tools[name].getAttribute("aria-pressed") !== "true"), { title });
    const tools = this.#tools = {
      colourings: make("div", { className: "viewer-switch", role: "group", label: words.colouring }),
      storey: makeSelect("storey", words.storey, storeys, (name) => viewer.showStorey(name)),
      section: makeSelect("section", words.section, cuts, cut),
      position: make("input", { type: "range", name: "position", min: 0, max: 1, step: 0.002, value: 0.5, label: words.section_position }),
      rooms: toggle("rooms", words.rooms, (on) => viewer.showLayer("rooms", on)),
      seeThrough: toggle("seeThrough", words.see_through, (on) => viewer.seeThrough(on), words.see_through_help),
      reset: makeButton("reset", words.reset, () => viewer.reset()),
      help: makeButton("help", "?", () => press(tools.help, !help.toggleAttribute("hidden")), { label: words.help_title, title: words.help_title }),
    };
    tools.position.addEventListener("input", cut);
    tools.storey.hidden = scene.storeys.length < 2;
    tools.rooms.hidden = !scene.bodies.some((body) => body.element.layer === "rooms");
    const missing = words[scene.missing === 1 ? "missing_one" : "missing_many"].replace("{count}", scene.missing);
    this.#notes = [scene.extent !== "full" && words[scene.extent], scene.missing && missing].filter(Boolean).join(" ");
    this.#legend = make("ul", { className: "viewer-legend", label: words.legend });
    this.#note = make("p", { className: "viewer-note", role: "status" });
    this.#content = make("div", { ariaLive: "polite" });
    const close = makeButton("close", "×", () => { viewer.dismiss(); canvas.focus(); }, { label: words.close });
    this.#info = make("div", { className: "viewer-info", hidden: true }, close, this.#content);
    Object.assign(canvas, { tabIndex: 0, role: "application", ariaLabel: `${words.canvas}. ${words.help}` });
    this.root = make("div", { className: "viewer" },
      make("div", { className: "viewer-tools" }, ...Object.values(tools).filter((tool) => tool !== tools.position)),
      make("div", { className: "viewer-stage" }, canvas, tools.position, this.#info, help),
      make("div", { className: "viewer-foot" }, this.#legend, this.#note));
  }

  listColourings(colourings) {
    const buttons = colourings.map(({ name, label }) => makeButton(
      "colouring", label, () => this.#viewer.showColouring(name), { value: name }));
    this.#tools.colourings.replaceChildren(...buttons);
    this.#tools.colourings.hidden = buttons.length < 2;
  }

  showColouring(colouring) {
    for (const button of this.#tools.colourings.children) press(button, button.value === colouring?.name);
    this.#legend.replaceChildren(...(colouring?.legend ?? []).map(({ label, colour, layer = "" }) => {
      const swatch = make("i", {});
      swatch.style.backgroundColor = colour;
      return make("li", { className: layer }, swatch, label);
    }));
  }

  showState({ storey, section, seeThrough, hasSelection, rooms, lost }) {
    const tools = this.#tools, note = lost ? this.#words.lost : this.#notes;
    tools.storey.value = storey;
    tools.section.value = section?.axis ?? "";
    tools.position.hidden = !section;
    if (section) tools.position.value = section.share;
    press(tools.rooms, rooms);
    this.#legend.classList.toggle("with-rooms", rooms);
    press(tools.seeThrough, seeThrough && hasSelection);
    tools.seeThrough.disabled = !hasSelection;
    if (this.#note.textContent !== note) this.#note.textContent = note;
  }

  showInfo(element, extra) {
    this.#info.hidden = !element;
    if (!element) return;
    const facts = [element.ifcClass, element.typeName, element.storey].filter(Boolean).join(" · ");
    this.#content.replaceChildren(
      make("b", {}, element.name || element.wholes[0]?.name || this.#words.unnamed),
      make("p", { className: "quiet" }, facts), extra ?? "", element.ifcClass && make("code", {}, element.id));
  }
}
