// What this tab knows, and the ways to change it. main.js draws it.
import { button, byId, el, refill, t } from "./dom.js";
import { post, Refusal } from "./server.js";

export const state = {
  status: null, // the server's, asked for each second
  view: null, // the results of the open project
  project: null, // the number of the project that `view` belongs to
  questions: null, // they follow the view; until then the earlier ones stand, greyed out
  asking: false,
  place: { tab: "questions" }, // what the panel shows: a tab, and in it perhaps a `page` and an `id`
  places: null, // where the last project's files are
  uploading: null,
  problem: null, // why a file was refused
  broken: null, // why the open project has no results
  ended: null, // "quit", or "lost" while the server does not answer
  busy: false, // whether a change is on its way
};

// Set by main.js. `sync` fetches what has changed, and `draw` draws the panel again.
export const page = { sync: null, draw: null, drawFrame: null };

export const ask = (action, values = {}) => post(action, { ...values, project: state.project });
export const subjectOf = (id) => state.view.subjects.find((subject) => subject.id === id);

export function go(place, focus = "heading") {
  state.place = place;
  toast();
  return page.draw({ focus, arriving: true });
}

// Says what has happened, below the panel. Without a text, it clears that.
export function toast(text = "", { tone = "pass", undo = null } = {}) {
  refill(byId("toast"), text && el(`div.toast.${tone}`, el("span", text),
    undo && button(".link", "undo", undo, { title: t("undo_key") }, t("undo")),
    button(".close", "toast", () => toast(), { "aria-label": t("close") }, "×")));
}

export function complain(error) {
  if (!(error instanceof Refusal)) throw error;
  toast(error.message, { tone: "fail" });
}

let queue = Promise.resolve();

async function send(action, values, done, refused) {
  state.busy = document.body.classList.toggle("busy", true);
  try {
    const then = done(await ask(action, values));
    await page.sync();
    if (typeof then === "function") await then();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await page.sync();
    refused(error);
  } finally {
    state.busy = document.body.classList.toggle("busy", false);
  }
}

// Sends changes in turn. `done` is called once one is on disk, and may return what to do after the page has followed.
export function change(action, values, done = () => {}, refused = complain) {
  const next = () => send(action, values, done, refused);
  queue = queue.then(next, next);
  return queue;
}

export function takeBack(answer) {
  return change("take_back", { answer }, () => () => toast(t("taken_back")));
}

// Writes an answer or a correction, and offers to take it back.
export function give(action, values, done = () => {}, refused = complain) {
  return !state.busy && change(action, values, (id) => {
    done();
    return () => {
      const given = state.view?.answers.find((answer) => answer.id === id);
      const answer = given ? `${given.about} – ${given.says[0].join("")}` : "";
      toast(t("answer_saved", { answer }), { undo: () => takeBack(id) });
    };
  }, refused);
}
