// The constructions and rooms: their list, a construction's page, and the page that corrects how one was read.
import { badge, button, counted, el, field, forget, form, icon, STATUSES, subjectPage, t, typeset } from "./dom.js";
import { light, showRooms } from "./stage.js";
import { ask, give, go, page, state, subjectOf } from "./state.js";

const MOST_ROWS = 200;

export const back = (label, place) => button(".link.back", "back", () => go(place), `‹ ${label}`);
const backToList = () => back(t("back"), state.place.from ?? { tab: "model" });

function row(key, onClick, title, note, sign = null) {
  return el("li", button(".entry", key, onClick, el("span", el("b", title), el("small", note)), sign));
}

// The checks that keep a construction from passing.
const unmet = ({ checks }) => STATUSES.filter((status) => status !== "pass" && checks[status]).map(
  (status) => el(`span.unmet.${status}`, { title: t(`status_${status}`) }, icon(status), el("span", typeset(checks[status]))));

function folded(name, title, count, ...children) {
  const open = state.place.open ??= {};
  const ontoggle = (event) => { open[name] = event.target.open; };
  return count !== 0 && el("details.more", { open: Boolean(open[name]), ontoggle },
    el("summary", { "data-key": `more-${name}` }, title, count && el("span.count", `${count}`)), children);
}

export function modelPage({ arriving }) {
  const { subjects, rooms, skipped, unjudged, warnings } = state.view, from = state.place, { status, all } = from;
  const listed = subjects.filter((subject) => !status || subject.checks[status]);
  if (arriving) light(status ? listed.flatMap(({ ids }) => ids) : []);
  const passedOver = [...(unjudged.ids.length ? [{ reason: [t("unjudged")], ids: unjudged.ids }] : []), ...skipped];
  const filter = (value, label) => button("", `filter-${value}`, () => go({ tab: "model", status: value }, null),
    { "aria-pressed": value === status }, label);
  const kinds = STATUSES.filter((each) => state.view.counts[each]);
  return [
    el("p.lead", t("model_lead")),
    kinds.length > 1 && el("div.filters", filter(undefined, t("all")), kinds.map((each) => filter(each, t(`status_${each}`)))),
    el("ul.entries", listed.slice(0, all ? undefined : MOST_ROWS).map((subject) => row(subject.id,
      () => go({ tab: "model", page: "subject", id: subject.id, from }),
      subject.name, [[...subject.facts, counted("elements", subject.ids.length).replace(" ", "\u00a0")].join(" · "), unmet(subject)],
      badge(subject.status)))),
    !all && listed.length > MOST_ROWS && button(".link", "all", () => { from.all = true; page.draw(); }, t("show_all", { count: listed.length })),
    folded("rooms", t("rooms"), rooms.length, el("ul.entries", rooms.map((room, number) => row(`room-${number}`,
      () => go({ tab: "model", page: "reading", id: room.id, from }), room.name || t("room"), room.note)))),
    folded("skipped", t("not_checked"), new Set(passedOver.flatMap(({ ids }) => ids)).size,
      el("ul.entries", passedOver.map(({ reason, ids }, number) => row(`skipped-${number}`,
        () => light(ids, { fly: true }), typeset(reason), counted("elements", ids.length))))),
    folded("warnings", t("warnings"), warnings.length, warnings.map((text) => el("p.callout.incomplete", typeset(text)))),
  ];
}

export async function constructionPage({ arriving }) {
  const from = state.place, subject = subjectOf(from.id);
  if (!subject) return null;
  if (arriving) light(subject.ids, { fly: true });
  const issue = state.view.meeting.issues.find(({ subjects }) => subjects.includes(subject.id));
  return [
    el("div.row.tools", backToList(),
      issue && button("", "to-issue", () => go({ tab: "issues", page: "issue", id: issue.id }), t("to_issue")),
      button("", "correct", () => go({ tab: "model", page: "reading", id: subject.ids[0], subject: subject.id, from }), t("correct")),
      subject.has_layers && button(".primary", "try", () => go({ tab: "model", page: "trial", id: subject.id, from }), t("try"))),
    subjectPage(await ask("subject", { subject: subject.id })),
  ];
}

function layersForm(target, layers) {
  const key = `layers-${target.element}`, attributes = { rows: 5, required: true, placeholder: t("layers_example"), "aria-label": t("give_layers") };
  const text = field("textarea", key, attributes, layers.join("\n"));
  const send = () => give("correct", { ...target, key: "layers", value: text.value }, () => forget(key));
  return form(".comment", send, el("span.hint", t("layers_hint")), text, el("div.row", el("button.primary", t("apply"))));
}

export async function readingPage({ arriving }) {
  const place = state.place, { subject } = place;
  const { name, reason, rows, layers, kind, scopes, is_room: isRoom } = await ask("reading", { element: place.id, subject });
  // From a construction's page, a correction is meant for its elements: all of their type, if there are no others.
  const whole = scopes.subject ? "subject" : scopes.alike?.every((id) => subjectOf(subject)?.ids.includes(id)) ? "alike" : "one";
  const scope = scopes[place.scope] ? place.scope : subject ? whole : "one", target = { element: place.id, subject, scope };
  if (isRoom) showRooms(true);
  if (arriving && !place.picked) light(scopes[scope], { fly: !place.stays });
  const group = (label, options) => el("div.setting", { role: "group", "aria-label": label }, el("span", label), el("div.segments", options));
  const scoped = (value) => button("", `scope-${value}`, () => go({ ...place, scope: value, picked: false, stays: true }, null),
    { "aria-pressed": value === scope }, t(`scope_${isRoom ? "room" : "element"}_${value}`, { name: kind, count: scopes[value].length }));
  const subjects = state.view.subjects.filter(({ ids }) => ids.includes(place.id));
  return [
    el("div.row.tools", backToList()),
    el("h2", { tabindex: -1 }, name),
    reason.length > 0 && el("p.quiet", t("read_because"), " ", typeset(reason)),
    Object.keys(scopes).length > 1 && group(t("holds_for"), Object.keys(scopes).map(scoped)),
    el("div.settings", rows.map(({ key, label, options }) => group(label, options.map(({ value, label: text, chosen }) => button(
      "", `${key}-${value}`, () => give("correct", { ...target, key, value }), { "aria-pressed": chosen }, text))))),
    el("p.hint", t(rows.length ? "correct_hint" : "nothing_to_correct")),
    layers && folded("layers", t("give_layers"), null, layersForm(target, layers)),
    el("ul.entries", subjects.map((each) => row(each.id, () => go({ tab: "model", page: "subject", id: each.id, from: place }),
      each.name, [each.facts.join(" · "), unmet(each)], badge(each.status)))),
  ];
}
