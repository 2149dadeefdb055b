// Tries other layers on a construction. Nothing of it is kept, unless it is attached to an issue as a proposal.
import { badge, button, byId, el, refill, subjectPage, t, typeset } from "./dom.js";
import { authorField, withAuthor } from "./issues.js";
import { back } from "./model.js";
import { pickMaterial } from "./picker.js";
import { Refusal } from "./server.js";
import { ask, change, go, state, subjectOf, toast } from "./state.js";

const PAUSE = 200; // ms without typing, before a trial is judged
const VALUES = { conductivity: "λ", mu: "μ", sd: "sd" };
// A trial is kept while the construction's layers stay the same, so that a look elsewhere does not end it.
const trials = new Map();

class Trial {
  #subject; #draft; #layers; #timer; #latest = 0; #count = 0;
  #rows = el("tbody"); #summary = el("div.comparison", { "aria-live": "polite" }); #page = el("div.tried"); #offer = el("div");

  constructor(subject, draft) {
    [this.#subject, this.#draft] = [subject, draft];
    this.#reset();
  }

  #reset() { this.#layers = this.#draft.layers.map((layer) => ({ ...layer, key: this.#count++ })); }

  get #sent() {
    return this.#layers.map(({ origin, material, thickness, conductivity, mu, sd }) => ({ origin, material, thickness, conductivity, mu, sd }));
  }

  #edited(change) {
    change();
    this.#drawRows();
    this.#judge();
  }

  #number(layer, name, label) {
    const input = el("input", { inputmode: "decimal", "aria-label": `${label}: ${layer.name}`, "data-key": `${name}-${layer.key}`, name });
    input.value = layer[name] ?? "";
    input.addEventListener("input", () => {
      layer[name] = input.value.trim();
      // μ and s_d say the same thing, so the one that was typed last counts.
      const rival = { mu: "sd", sd: "mu" }[name];
      if (rival) layer[rival] = input.closest("tr").querySelector(`[name=${rival}]`).value = "";
      this.#outdate();
      this.#timer = setTimeout(() => this.#judge(), PAUSE);
    });
    return el("td", input);
  }

  #drawRows() {
    const layers = this.#layers;
    refill(this.#rows, layers.map((layer, place) => {
      const tool = (name, sign, disabled, change) => button(".repeats", `${name}-${layer.key}`, () => this.#edited(change),
        { disabled, title: t(name), "aria-label": `${t(name)}: ${layer.name}` }, sign);
      const move = (step) => () => layers.splice(place + step, 0, ...layers.splice(place, 1));
      const swap = () => pickMaterial(t("instead_of", layer), ({ key, label }) => this.#edited(
        () => Object.assign(layer, { material: key, name: label, conductivity: "", mu: "", sd: "" })), this.#draft.materials);
      return el("tr", el("th", { scope: "row" }, button(".material", `material-${layer.key}`, swap, { title: t("change_material") }, layer.name || "?")),
        this.#number(layer, "thickness", t("thickness")), Object.entries(VALUES).map(([name, sign]) => this.#number(layer, name, sign)),
        el("td.moves", tool("inwards", "↑", place === 0, move(-1)), tool("outwards", "↓", place === layers.length - 1, move(1)),
          tool("remove", "×", layers.length === 1, () => layers.splice(place, 1))));
    }));
  }

  #outdate() {
    clearTimeout(this.#timer);
    for (const node of [this.#summary, this.#page, this.#offer]) node.inert = true;
    return ++this.#latest;
  }

  async #judge() {
    const number = this.#outdate();
    const result = await ask("trial", { subject: this.#subject, layers: this.#sent }).catch((error) => error);
    if (number !== this.#latest) return;
    for (const node of [this.#summary, this.#page, this.#offer]) node.inert = false;
    if (result instanceof Refusal) {
      refill(this.#summary, el("p.callout.fail", result.message));
      for (const node of [this.#page, this.#offer]) refill(node);
      return;
    }
    result.layers.forEach((values, place) => Object.keys(VALUES).forEach((name, column) => {
      this.#rows.children[place].querySelector(`[name=${name}]`).placeholder = values[column] ?? "–";
    }));
    const verdicts = (statuses) => statuses.map((status) => el("td", status ? badge(status) : "–"));
    refill(this.#summary, el("table", el("thead", el("tr", el("td"), el("th", t("as_modelled")), el("th", t("trial")))), el("tbody",
      el("tr", el("th", { scope: "row" }, "U in W/(m²·K)"), result.u.map((value) => el("td", el("b", value ?? "–")))),
      result.checks.map(({ title, message, statuses }) => el("tr",
        el("th", { scope: "row" }, typeset(title), el("small", typeset(message))), verdicts(statuses))))));
    refill(this.#page, subjectPage(result.page));
    this.#drawOffer();
  }

  #drawOffer() {
    const issues = state.view.meeting.issues.filter(({ subjects }) => subjects.includes(this.#subject));
    const asModelled = this.#draft.layers.map(({ origin, thickness }) => ({ origin, thickness }));
    const disabled = JSON.stringify(this.#sent, (key, value) => (value === "" ? undefined : value)) === JSON.stringify(asModelled);
    const propose = (issue) => withAuthor((author) => change("propose",
      { subject: this.#subject, layers: this.#sent, issue: issue.id, author }, () => async () => {
        await go({ tab: "issues", page: "issue", id: issue.id });
        toast(t("proposed"));
        document.querySelector(".comments li:last-child")?.scrollIntoView({ block: "nearest" });
      }));
    refill(this.#offer, issues.length > 0 && el("div.row.offer", authorField(), issues.map((issue) => button(".primary",
      `propose-${issue.id}`, () => propose(issue), { disabled }, t("propose"), issues.length > 1 && [": ", typeset(issue.title)]))));
  }

  draw() {
    const add = () => pickMaterial(t("add_layer"), ({ key, label, thickness }) => {
      const layer = { material: key, name: label, thickness, key: this.#count++ };
      this.#edited(() => this.#layers.push(layer));
      this.#rows.lastChild.querySelector("input").select();
    }, this.#draft.materials);
    this.#edited(() => {});
    const head = (sign, unit) => el("th", typeset(sign.split("_")), el("small", unit));
    refill(byId("bench"), el("p.bench-mark", t("bench")), this.#page);
    return [
      el("table.editor", el("thead", el("tr", el("th", t("from_inside")),
        head("d", "mm"), head("λ", "W/(m·K)"), head("μ", "–"), head("s_d", "m"), el("td"))), this.#rows),
      el("div.row.tools", button("", "add", add, `+ ${t("add_layer")}`), button(".link", "reset", () => this.#edited(() => this.#reset()), t("reset_trial"))),
      this.#summary, this.#offer,
    ];
  }
}

export async function trialPage() {
  const { id, from } = state.place, subject = subjectOf(id);
  if (!subject) return null;
  const draft = await ask("draft", { subject: id }), key = JSON.stringify([state.project, id, draft.layers]);
  if (!trials.has(key)) trials.set(key, new Trial(id, draft));
  return el("div.trial",
    el("p.trial-mark", el("b", t("trial")), el("span", t("trial_lead"))),
    el("div.row.tools", back(t("end_trial"), from)), el("h2", { tabindex: -1 }, subject.name), trials.get(key).draw());
}
