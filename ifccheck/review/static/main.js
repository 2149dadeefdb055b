// Keeps this tab in step with the server, and draws the panel.
import { answersPage } from "./answers.js";
import { button, byId, el, refill, setWords, t, wording } from "./dom.js";
import { acceptDrops } from "./files.js";
import { drawFrame } from "./frame.js";
import { issuePage, issuesPage, step } from "./issues.js";
import { constructionPage, modelPage, readingPage } from "./model.js";
import { questionsPage } from "./questions.js";
import { get, post, Refusal } from "./server.js";
import { showModel, showRooms } from "./stage.js";
import { ask, complain, go, page, state, toast } from "./state.js";
import { trialPage } from "./trial.js";

const TABS = { questions: questionsPage, model: modelPage, issues: issuesPage, answers: answersPage };
const PAGES = { subject: constructionPage, reading: readingPage, trial: trialPage, issue: issuePage };
const PULSE = 1000, QUICK_PULSE = 200; // ms
let revision = null, syncing = Promise.resolve(), drawing = 0, roomsShown = false, pressed = null;

function drawTabs() {
  const { view, questions, asking, place } = state;
  const counts = { questions: questions?.questions.length, issues: view.meeting.issues.length, answers: view.answers.length };
  refill(byId("tabs"), Object.keys(TABS).map((tab) => button("", `tab-${tab}`, () => go({ tab }, null),
    { "aria-current": tab === place.tab && "page" }, t(`tab_${tab}`),
    tab === "questions" && asking ? el("span.spinner") : counts[tab] > 0 && el("span.count", `${counts[tab]}`))));
}

// A page that returns null is about something that is gone, and gives way to its tab.
async function draw({ focus = null, arriving = false } = {}) {
  if (!state.view) return;
  const { place } = state, number = ++drawing, sheet = byId("sheet");
  if (roomsShown && arriving) showRooms(false);
  roomsShown = place.page === "reading";
  const content = await Promise.resolve((PAGES[place.page] ?? TABS[place.tab])({ arriving })).catch((error) => complain(error) ?? null);
  await pressed;
  if (number !== drawing) return;
  // A date that is half typed cannot be put back into a new field.
  if (!arriving && document.activeElement.type === "date") {
    return document.activeElement.addEventListener("blur", () => setTimeout(draw), { once: true });
  }
  if (content === null) {
    state.place = { tab: place.tab };
    return draw({ focus, arriving: true });
  }
  const hadFocus = sheet.contains(document.activeElement), scrolled = sheet.scrollTop;
  byId("work").classList.toggle("wide", ["subject", "trial"].includes(place.page));
  byId("bench").hidden = !byId("work").classList.toggle("trying", place.page === "trial");
  drawTabs();
  refill(sheet, content);
  sheet.scrollTop = arriving && !(place.tab === "questions" && place.id) ? 0 : scrolled;
  if (arriving || place.tab === "questions") {
    sheet.querySelector(".card.open, .more[open]:last-child")?.scrollIntoView({ block: "nearest" });
  }
  if (focus || (hadFocus && !sheet.contains(document.activeElement)) || document.activeElement === sheet) {
    (sheet.querySelector("h2[tabindex], :not([inert]) > .card.open .head") ?? sheet).focus({ preventScroll: true });
  }
}

// The questions take longer than the verdicts, so they follow on their own.
async function fetchQuestions(wanted) {
  const questions = await ask("questions").catch((error) => ({ questions: [], problems: [error.message] }));
  if (wanted !== revision || !state.view) return;
  Object.assign(state, { questions, asking: false });
  if (state.place.tab === "questions") await draw();
  else drawTabs();
}

async function fetchView({ number, revision: wanted }) {
  const isOther = number !== state.project, earlier = state.places;
  try {
    const view = await post("view", { project: number });
    Object.assign(state, { view, places: view.places, project: number, broken: null, asking: true });
    if (isOther) {
      const isNewExport = earlier?.project === view.places.project && earlier.results === view.places.results;
      Object.assign(state, { questions: null, place: { tab: isNewExport && view.meeting.is_compared ? "issues" : "questions" } });
      toast(isNewExport ? t("checked_again") : "");
    }
    if (isOther) refill(byId("sheet"));
    drawTabs();
    drawFrame();
    await showModel();
    await draw({ arriving: isOther });
    revision = wanted;
    fetchQuestions(wanted);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    [revision, state.view, state.broken] = [wanted, null, error.message];
  }
}

async function catchUp() {
  if (state.ended === "quit") return;
  try {
    state.status = await get("status");
    if (state.status.language !== wording().language) setWords(await get("words"));
    state.ended = null;
  } catch {
    state.ended = "lost";
  }
  const { project, reading } = state.status;
  if (!project) [revision, state.view, state.broken] = [null, null, null];
  else if (!state.ended && !reading && project.revision !== revision) await fetchView(project);
  drawFrame();
}

function sync() {
  syncing = syncing.then(catchUp, catchUp);
  return syncing;
}

async function pulse() {
  try {
    if (!state.busy) await sync();
  } finally {
    setTimeout(pulse, state.status.reading ? QUICK_PULSE : PULSE);
  }
}

// Page Up and Page Down are what a presenter's remote control sends.
function onKey(event) {
  if (!state.view || event.target.closest("input, textarea, select, dialog") || event.altKey) return;
  const by = { PageDown: 1, PageUp: -1, ...(event.target.closest("canvas") ? {} : { ArrowRight: 1, ArrowLeft: -1 }) }[event.key];
  if ((event.ctrlKey || event.metaKey) && event.key === "z") {
    document.querySelector("#toast [data-key=undo]")?.click();
  } else if (by && state.place.page === "issue") {
    event.preventDefault();
    step(by);
  }
}

// A button that is replaced while it is held down would lose its click.
function onPress(event) {
  if (!event.target.closest("#sheet button")) return;
  pressed = new Promise((resolve) => {
    for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => setTimeout(resolve), { once: true });
    setTimeout(resolve, PULSE);
  });
}

Object.assign(page, { sync, draw });
setWords(await get("words"));
state.status = await get("status");
addEventListener("keydown", onKey);
addEventListener("pointerdown", onPress);
acceptDrops();
drawFrame();
pulse();
