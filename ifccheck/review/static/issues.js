// The meeting: the list of issues, and one issue with its discussion.
import { button, counted, el, field, forget, form, t, typeset, wording } from "./dom.js";
import { chooseFiles } from "./files.js";
import { back } from "./model.js";
import { currentView, hasViewer, light } from "./stage.js";
import { change, give, go, state, subjectOf, toast } from "./state.js";

const NEWS = ["new", "reopened", "fixed", "open", "accepted", "undecided", "gone"];
const MOST_SUBJECTS = 2;
let withView = true, saying = false;

const open = (issue, focus) => go({ tab: "issues", page: "issue", id: issue.id }, focus);
const day = (text, options = {}) => new Date(text).toLocaleString(wording().language === "de" ? "de-DE" : "en-GB", { dateStyle: "medium", ...options });

// In a first round, everything is new, and saying so would be noise.
function stateTag({ state: name }) {
  return (state.view.meeting.is_compared || !["new", "open"].includes(name)) && el(`span.tag.state-${name}`, t(`issue_${name}`));
}

export function authorField() {
  const input = field("input", "author", { id: "author", required: true }, sessionStorage.getItem("author") ?? state.status.user);
  input.addEventListener("input", () => sessionStorage.setItem("author", input.value));
  return el("label.author", el("span", t("author")), input);
}

export function withAuthor(act) {
  const input = document.getElementById("author");
  return input.reportValidity() && act(input.value);
}

// Moves to the next or the previous issue.
export function step(by) {
  const { issues } = state.view.meeting, next = issues[issues.findIndex(({ id }) => id === state.place.id) + by];
  if (next) open(next, null);
}

function news({ issues, settled }) {
  const counts = NEWS.map((name) => [name, [...issues, ...settled].filter((issue) => issue.state === name).length]);
  const tags = counts.filter(([, count]) => count).map(([name, count]) => el(`span.tag.state-${name}`, `${count} ${t(`issue_${name}`)}`));
  return tags.length > 0 && el("p.news", el("b", t("since_last")), tags);
}

export function issuesPage({ arriving }) {
  const { meeting, counts } = state.view, { issues, settled, problem } = meeting;
  if (arriving) light([]);
  const facts = (issue) => [counted("elements", issue.ids.length), issue.is_said_fixed && t("said_fixed"), issue.assigned,
    issue.due && t("due_on", { day: day(`${issue.due}T12:00`) }),
    issue.comments.length && counted("comments", issue.comments.length)].filter(Boolean).join(" · ");
  return [
    problem ? el("p.callout.fail", problem) : el("p.lead", t(issues.length ? "issues_lead" : counts.incomplete ? "no_issues_yet" : "no_issues")),
    el("div.row.tools", issues.length > 0 && button(".primary", "start", () => open(issues[0]), t("start_meeting")),
      button("", "load", () => chooseFiles(".bcf,.bcfzip"), t("load_bcf"))),
    meeting.is_compared && news(meeting),
    el("ol.entries", issues.map((issue, number) => el("li", button(".entry", issue.id, () => open(issue),
      el("span.place", `${number + 1}`), el("span", el("b", typeset(issue.title)), el("small", facts(issue))), stateTag(issue))))),
    settled.length > 0 && [el("h3", t("settled")), el("ul.entries", settled.map((issue, number) => {
      const content = [el("span", typeset(issue.title)), stateTag(issue)];
      const show = () => go({ tab: "model", page: "subject", id: issue.subject, from: state.place });
      return el("li", subjectOf(issue.subject) ? button(".entry", `settled-${number}`, show, content) : el("div.entry", content));
    }))],
  ];
}

function discussion(issue) {
  const keys = { text: `comment-${issue.id}`, assign: `assign-${issue.id}`, due: `due-${issue.id}` };
  const send = (action, values, key, said) => withAuthor((author) => change("discuss", { issue: issue.id, author, action, ...values }, () => {
    forget(key);
    return () => toast(t(said));
  }));
  const text = field("textarea", keys.text, { rows: 2, required: true, placeholder: t("comment_hint"), "aria-label": t("comment") });
  const say = async (action, said) => {
    text.setCustomValidity(text.value.trim() ? "" : t(action === "accept" ? "reason_needed" : "comment_needed"));
    if (saying || !text.reportValidity()) return;
    saying = text.readOnly = true;
    try {
      await send(action, { text: text.value, view: withView ? await currentView() : null }, keys.text, said);
      document.querySelector(".comment")?.scrollIntoView({ block: "nearest" });
    } finally {
      saying = text.readOnly = false;
    }
  };
  text.addEventListener("input", () => text.setCustomValidity(""));
  text.addEventListener("keydown", (event) => event.key === "Enter" && event.ctrlKey && say("comment", "commented"));
  const person = field("input", keys.assign, { list: "people", onchange: () => send("assign", { text: person.value }, keys.assign, "assigned") }, issue.assigned);
  // A year that is still being typed is a date too, but not one within these limits.
  const setDue = () => due.checkValidity() && send("due", { day: due.value || null }, keys.due, "due_set");
  const due = field("input", keys.due, { type: "date", min: "2000-01-01", max: "2999-12-31", onchange: setDue }, issue.due);
  return [
    el("div.row.fields", el("label", el("span", t("assign")), person), el("label", el("span", t("due")), due),
      el("datalist", { id: "people" }, state.view.meeting.people.map((name) => el("option", { value: name })))),
    el("ol.comments", issue.comments.map((comment) => el("li",
      el("small", el("b", comment.author), " ", comment.date && day(comment.date, { timeStyle: "short" })), el("p", comment.text)))),
    form(".comment", () => {}, text,
      el("div.row", authorField(), hasViewer() && el("label.tick",
        el("input", { type: "checkbox", checked: withView, onchange: (event) => { withView = event.target.checked; } }), t("with_view"))),
      el("div.row", button(".primary", "comment", () => say("comment", "commented"), t("comment")),
        issue.state === "accepted" ? button("", "accept", () => send("reopen", {}, null, "reopened"), t("reopen"))
          : button("", "accept", () => say("accept", "accepted"), t("accept")))),
  ];
}

export function issuePage({ arriving }) {
  const from = state.place, { issues } = state.view.meeting, number = issues.findIndex(({ id }) => id === from.id), issue = issues[number];
  if (!issue) return null;
  if (arriving) light(issue.ids, { fly: true });
  const subjects = issue.subjects.map(subjectOf).filter(Boolean);
  const link = (classes, { id }, text) => button(classes, `subject-${id}`, () => go({ tab: "model", page: "subject", id, from }), text);
  const failures = (subject) => [subjects.length > 1 && link(".link", subject, subject.name),
    el("ul", issue.messages[subject.id].map((message) => el("li", typeset(message))))];
  const stepper = (by, name, sign) => button(".repeats", name, () => step(by), { disabled: !issues[number + by], title: t(name), "aria-label": t(name) }, sign);
  return [
    el("div.row.tools", back(t("all_issues"), { tab: "issues" }), stepper(-1, "previous", "‹"),
      el("span.position", t("position", { number: number + 1, count: issues.length })), stepper(1, "next", "›")),
    el("h2", { tabindex: -1 }, typeset(issue.title)),
    el("p.quiet", counted("elements", issue.ids.length), " ", stateTag(issue), " ", issue.assumed && el("span.tag.assumed", t("with_assumptions"))),
    el("div.callout.fail.failures", subjects.slice(0, MOST_SUBJECTS).map(failures), subjects.length > MOST_SUBJECTS && el("details.more",
      el("summary", t("more_subjects"), el("span.count", `${subjects.length - MOST_SUBJECTS}`)), subjects.slice(MOST_SUBJECTS).map(failures))),
    issue.asks_for_shell ? el("p.remedy", t("shell_note")) : issue.fix && el("p.remedy", el("b", t("fix")), " ", typeset(issue.fix)),
    issue.is_said_fixed && el("p.callout.incomplete", t("said_fixed_note")),
    issue.state === "accepted" && el("p.quiet", t("accepted_note")),
    el("div.row", issue.asks_for_shell && button("", "shell", () => give("declare_shell", {}), t("is_shell")),
      subjects.length === 1 && link("", subjects[0], t("to_subject")),
      subjects.length === 1 && subjects[0].has_layers && button("", "try", () => go({ tab: "model", page: "trial", id: subjects[0].id, from }), t("try"))),
    el("hr"), discussion(issue),
  ];
}
