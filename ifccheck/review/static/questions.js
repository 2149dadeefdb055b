// The questions, of which one is open at a time.
import { button, counted, el, field, forget, form, icon, t, typeset } from "./dom.js";
import { pickMaterial } from "./picker.js";
import { light } from "./stage.js";
import { complain, give, go, page, state, subjectOf } from "./state.js";

// What an option would make of the question's elements.
function outcome({ gives, out_of_scope: beyond }) {
  const counts = { pass: gives.pass, fail: gives.fail, incomplete: gives.open - beyond, out_of_scope: beyond };
  return el("span.gives", Object.entries(counts).filter(([, count]) => count).map(
    ([status, count]) => el(`span.badge.${status}`, icon(status), t(`gives_${status}`, { count }))));
}

function answer(question, values, done = () => {}, refused = undefined) {
  return give("answer", { question: question.id, ...values }, () => {
    done();
    state.place = { tab: "questions" };
  }, refused);
}

function typed(question) {
  const key = `value-${question.id}`, label = t(question.options.length ? "or_value" : question.is_number ? "value" : "text");
  const input = field("input", key, { required: true, id: "typed", "aria-describedby": "typed-problem" });
  const { refusal } = state.place;
  const problem = el("p.problem", { id: "typed-problem", role: "alert" }, refusal?.id === question.id && refusal.message);
  const send = () => answer(question, { value: input.value }, () => forget(key), (error) => {
    if (state.asking) return complain(error); // The project has changed meanwhile, and the question may be gone.
    state.place.refusal = { id: question.id, message: error.message };
    page.draw();
  });
  return form(".typed", send, el("label", { for: "typed" }, label),
    el("div.row", el("span.with-unit", input, question.unit && el("span", question.unit)), el("button.primary", t("apply"))), problem);
}

function opened(question) {
  const search = () => pickMaterial(question.text.join(""), ({ key }) => answer(question, { value: key }));
  const subjects = question.subjects.map(subjectOf).filter(Boolean);
  const named = ({ name, ids }) => (subjects.length > 1 ? `${name} (${ids.length})` : name);
  return el("div.body",
    el("div.options", question.options.map((option, number) => button(".option", `option-${question.id}-${number}`,
      () => answer(question, { option: option.toml }), el("span", typeset(option.label)), outcome(option))),
    question.other === "catalogue" && button(".option.other", `other-${question.id}`, search, t("other_material"))),
    question.other === "field" && typed(question),
    question.hint.join("") && el("p.hint", typeset(question.hint)),
    subjects.length > 0 && el("p.hint", t("decides"), " ", typeset(question.checks), el("br"), t("concerns"), " ", subjects.slice(0, 3).map((subject, number) => [number > 0 && el("br"),
      button(".link", `of-${subject.id}`, () => go({ tab: "model", page: "subject", id: subject.id, from: state.place }), named(subject)),
    ]), subjects.length > 3 && " …"));
}

// What is out of scope or not judged is no fault of the model, but is said right below the good news.
function finished() {
  const { counts, subjects, meeting, unjudged, assumed, warnings } = state.view;
  const isGreen = counts.pass > 0 && !counts.fail && !counts.incomplete;
  const next = (key, text, place, classes = "") => button(classes, key, () => go(place), text);
  return el("div.finished", isGreen && icon("pass"),
    el("h2", { tabindex: -1 }, t(!subjects.length ? "nothing_checked" : isGreen ? "all_pass" : "no_questions")),
    !subjects.length && el("p", t("nothing_checked_why")),
    counts.fail > 0 && el("p", counted("still_failing", counts.fail)),
    counts.incomplete > 0 && el("p", counted("undecided", counts.incomplete)),
    counts.out_of_scope > 0 && el("p.callout.out_of_scope", counted("beyond_method", counts.out_of_scope), " ",
      next("next-beyond", t("show_which"), { tab: "model", status: "out_of_scope" }, ".link")),
    assumed > 0 && el("p.quiet", counted("assumed", assumed)),
    unjudged.area && el("p.callout.out_of_scope", t("unjudged_area", unjudged)),
    warnings.length > 0 && el("p", next("next-warnings", counted("warnings", warnings.length), { tab: "model", open: { warnings: true } }, ".link")),
    el("div.row", meeting.issues.length > 0 && next("next-issues", t("to_issues"), { tab: "issues" }, ".primary"),
      next("next-model", t("to_model"), { tab: "model" })));
}

export function questionsPage({ arriving }) {
  const { place, asking } = state, questions = state.questions?.questions;
  if (!questions || (asking && !questions.length)) return el("p.waiting", el("span.spinner"), t("asking"));
  const problems = state.questions.problems.map((text) => el("p.callout.fail", text));
  const current = questions.find(({ id }) => id === place.id) ?? questions[0];
  if (asking || !current) light([]);
  else if (arriving || place.lit !== current.id) light(current.ids, { fly: arriving && Boolean(place.id) });
  if (!current) return [problems, finished()];
  Object.assign(place, asking ? { lit: null } : { id: current.id, lit: current.id });
  return [problems, el("p.lead", t("questions_lead")), el("ol.cards", { inert: asking }, questions.map((question) => {
    const isOpen = question === current, choose = () => go({ tab: "questions", id: question.id }, null);
    return el(`li.card${isOpen ? ".open" : ""}`,
      el("h3", button(".head", `question-${question.id}`, choose, { "aria-expanded": isOpen },
        el("small", counted("elements", question.count)), el("span", typeset(question.text)))),
      isOpen && opened(question));
  }))];
}
