// Fills the info box from what descriptions.py gives. Names are only ever set as text.
import { make } from "./toolbar.js";

// Every second piece is a subscript.
const typeset = (pieces) => pieces.map((piece, number) => (number % 2 ? make("sub", {}, piece) : piece));

function verdictLine({ status, word, title, message, link }) {
  return make("li", { className: status },
    make("a", { href: `#${link}` }, ...typeset(title)), ": ", make("b", {}, word), make("small", {}, ...typeset(message)));
}

function noteBlock({ text, link, facts, verdicts }) {
  if (!verdicts) return make("p", {}, text);
  return make("div", {},
    make("a", { href: `#${link}` }, make("b", {}, text)), make("div", {}, ...typeset(facts)),
    make("ul", { className: "viewer-verdicts" }, ...verdicts.map(verdictLine)));
}

// A part also tells what is known of its wholes.
export function describer({ notes, elements, otherwise }) {
  return (element) => {
    const ids = [element, ...element.wholes].map(({ id }) => id).filter((id) => Object.hasOwn(elements, id));
    const found = [...new Set(ids.flatMap((id) => elements[id]))].map((number) => notes[number]);
    return make("div", {}, ...(found.length ? found : [{ text: otherwise[element.ifcClass] ?? otherwise[""] }]).map(noteBlock));
  };
}
