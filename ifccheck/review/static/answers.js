// All that the project file says, newest first.
import { button, el, t, typeset } from "./dom.js";
import { light } from "./stage.js";
import { state, takeBack } from "./state.js";

export function answersPage({ arriving }) {
  const { answers } = state.view;
  if (arriving) light([]);
  return [
    el("p.lead", t(answers.length ? "answers_lead" : "no_answers")),
    el("ul.entries", answers.map(({ id, about, says, by_hand: byHand }) => el("li", el("div.entry",
      el("span", el("b", about), says.map((line) => el("span.says", typeset(line))), byHand && el("small", t("by_hand"))),
      button("", `back-${id}`, () => takeBack(id), { "aria-label": `${t("undo")}: ${about}` }, t("undo")))))),
  ];
}
