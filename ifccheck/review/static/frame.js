// All around the panel and the model: the bar at the top, notices, and the screens before a model is open.
import { button, byId, el, icon, refill, STATUSES, t, wording } from "./dom.js";
import { attempt, chooseFiles, MODELS, saveDialog } from "./files.js";
import { post } from "./server.js";
import { go, page, state } from "./state.js";

const drawn = new Map();
let postponed = null;

const act = (action, values) => () => attempt(() => post(action, values));

// Draws a part again only when what it shows has changed, so that a click is never lost to a redrawing.
function part(id, shows, draw) {
  const key = JSON.stringify([wording().language, shows]);
  if (drawn.get(id) !== key) refill(byId(id), draw());
  drawn.set(id, key);
}

function score(counts) {
  const share = (status) => {
    const node = el(`i.${status}`);
    node.style.flexGrow = counts[status];
    return node;
  };
  const chip = (status) => button(`.chip${counts[status] ? "" : ".none"}`, `count-${status}`,
    () => go({ tab: "model", status: counts[status] ? status : undefined }), { title: t("counts") },
    icon(status), el("b", `${counts[status]}`), el("span", t(`status_${status}`)));
  return [el("div.score", { role: "group", "aria-label": t("counts") }, STATUSES.map(chip)), el("div.shares", STATUSES.map(share).reverse())];
}

function top(view, ended) {
  const other = wording().language === "de" ? "en" : "de";
  const quit = () => post("quit").finally(() => { state.ended = "quit"; drawFrame(); });
  return [
    el("img", { src: "static/icon.svg", alt: "" }),
    el("div.title", view && el("small", "ifccheck"), el("h1", { title: view?.name }, view?.name ?? "ifccheck")),
    view && score(view.counts),
    !ended && el("div.row",
      view && [button("", "open", () => chooseFiles(MODELS), t("open")), button(".primary", "save", saveDialog, t("save_menu"))],
      button(".plain", "language", act("language", { language: other }), { lang: other }, { de: "Deutsch", en: "English" }[other]),
      button(".plain", "quit", quit, t("quit"))),
  ];
}

function welcome() {
  return el("div.welcome", el("h2", t("welcome")), el("p", t("welcome_lead")),
    el("div.drop", el("img", { src: "static/icon.svg", alt: "" }), el("b", t("drop")), el("span.quiet", t("drop_note")),
      el("div.row", button(".primary", "choose", () => chooseFiles(MODELS), t("choose")), button("", "sample", act("open_sample"), t("sample")))),
    el("ol.ways", ["answer", "try", "meet"].map((name) => el("li", el("b", t(`way_${name}`)), t(`way_${name}_note`)))),
    el("p.quiet", t("stays_here")));
}

function progress(name, steps, reached, cancel) {
  return el("div.notice", el("h2", name),
    el("ol.progress", { "aria-live": "polite" }, steps.map((each, number) => el(`li${number > reached ? ".quiet" : ""}`,
      number < reached ? icon("pass") : el(number === reached ? "span.spinner" : "span.dot"), each,
      number === reached && el("small", { id: "elapsed", "aria-hidden": true })))),
    button("", "cancel", cancel, t("cancel")));
}

function screen({ status, uploading, ended, broken, places }) {
  if (ended) {
    return el("div.notice", el("h2", t(ended === "quit" ? "ended" : "lost")), el("p", t("ended_note")),
      places && [el("p", el("code", places.project)), el("p", el("code", places.results))]);
  }
  if (uploading) return progress(uploading.name, [t("step_uploading"), ...status.steps], 0, () => state.uploading?.cancel());
  if (status.reading) return progress(status.reading.name, status.steps, status.reading.step, act("cancel"));
  if (!broken) return welcome();
  return el("div.notice", el("h2", t("broken")), el("p.callout.fail", broken), el("p", t("broken_note")),
    button(".primary", "retry", act("check_again"), t("retry")));
}

function banners(problem, exports, canRetry) {
  const dismiss = () => attempt(() => post("dismiss")), later = () => { postponed = state.status.project.exports_id; drawFrame(); };
  return [
    problem && el("div.banner.fail", { role: "alert" }, icon("fail"), el("span", problem),
      canRetry && button("", "again", act("check_again"), t("retry")), button("", "dismiss", dismiss, t("close"))),
    exports.length > 0 && el("div.banner", { role: "status" }, el("span", t("new_export", { names: exports.join(", ") })),
      button(".primary", "check-again", act("check_again"), t("check_again")), button("", "later", later, t("later"))),
  ];
}

export function drawFrame() {
  const { status, uploading, ended, broken } = state, { reading, project } = status;
  const view = !ended && !uploading && !reading && !broken ? state.view : null;
  const problem = !ended && !reading && !uploading && (state.problem || status.problem), canRetry = !view && status.can_retry;
  const exports = view && project && project.exports_id !== postponed ? project.new_exports : [];
  document.title = state.view ? `${state.view.name} – ifccheck` : "ifccheck";
  part("top", [view?.name, view?.counts, ended], () => top(view, ended));
  part("banners", [problem, exports, canRetry], () => banners(problem, exports, canRetry));
  part("screen", [!view, ended, uploading?.name, reading?.name, reading?.step, broken], () => !view && screen(state));
  part("kept", view?.places, () => view && [t(`kept_${view.places.why}`), " ", el("code", view.places.project)]);
  const elapsed = byId("elapsed");
  if (elapsed) elapsed.textContent = uploading ? `${Math.round(uploading.share * 100)} %` : reading?.seconds > 2 ? `${reading.seconds} s` : "";
  [byId("screen").hidden, byId("work").hidden, byId("kept").hidden] = [Boolean(view), !view, !view];
}

page.drawFrame = drawFrame;
