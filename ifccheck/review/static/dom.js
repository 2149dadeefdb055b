// Builds the page's nodes. Strings only ever become text.

const SVG = "http://www.w3.org/2000/svg";
const drafts = new Map();
let words = { language: "en", page: {}, viewer: {} };

export const STATUSES = ["fail", "incomplete", "out_of_scope", "pass"];
export const byId = (id) => document.getElementById(id);
export const wording = () => words;

export function setWords(given) {
  words = given;
  document.documentElement.lang = given.language;
}

export const t = (key, values = {}) => words.page[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
export const counted = (key, count) => t(`${key}_${count === 1 ? "one" : "many"}`, { count });

export const present = (children) => children.flat(Infinity).filter(Boolean);

// `el("p.quiet", { title, onclick }, ...children)`. The attributes may be left out, and so is a child that is falsy.
export function el(name, ...rest) {
  const [tag, ...classes] = name.split("."), node = document.createElement(tag);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(rest[0]?.constructor === Object ? rest.shift() : {})) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (key.startsWith("aria-") && value === false) node.setAttribute(key, "false");
    else if (value !== false && value !== undefined && value !== null) node.setAttribute(key, value);
  }
  node.append(...present(rest));
  return node;
}

// Its `key` lets it keep the focus when the page is drawn again. The second click of a double click is ignored.
export function button(classes, key, onClick, ...rest) {
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  const onclick = (event) => event.detail < 2 || classes.includes("repeats") ? onClick(event) : null;
  return el(`button${classes}`, { type: "button", "data-key": key, onclick, ...attributes }, ...rest);
}

// A field that keeps what was typed into it when the page is drawn again.
export function field(name, key, attributes = {}, value = "") {
  const node = el(name, { "data-key": key, autocomplete: "off", ...attributes });
  node.value = drafts.get(key) ?? value;
  node.addEventListener("input", () => drafts.set(key, node.value));
  return node;
}

export const forget = (key) => drafts.delete(key);

export function form(classes, onSubmit, ...children) {
  return el(`form${classes}`, { onsubmit: (event) => { event.preventDefault(); onSubmit(event); } }, ...children);
}

// Replaces a node's children, and gives the focus back to what had it.
export function refill(node, ...children) {
  const focused = document.activeElement, key = node.contains(focused) && focused.dataset.key;
  const [start, end] = [focused?.selectionStart, focused?.selectionEnd];
  node.replaceChildren(...present(children));
  const heir = key && node.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!heir) return;
  heir.focus({ preventScroll: true });
  if (typeof start === "number") heir.setSelectionRange(start, end);
}

// Every second piece is a subscript.
export const typeset = (pieces) => pieces.map((piece, number) => (number % 2 ? el("sub", piece) : piece));

export function icon(status) {
  const svg = document.createElementNS(SVG, "svg"), use = document.createElementNS(SVG, "use");
  svg.classList.add("icon", status);
  svg.setAttribute("aria-hidden", "true");
  use.setAttribute("href", `#icon-${status}`);
  svg.append(use);
  return svg;
}

export const badge = (status) => el(`span.badge.${status}`, icon(status), t(`status_${status}`));

// A construction's page from the report, whose template has escaped every name. Parsing runs no script.
export function subjectPage(html) {
  const page = new DOMParser().parseFromString(html, "text/html").body.firstElementChild;
  for (const more of page.querySelectorAll("button[data-action]")) more.replaceWith(el("span.quiet", more.textContent));
  for (const link of page.querySelectorAll("a")) link.removeAttribute("href");
  const summary = page.querySelector("summary");
  summary.tabIndex = -1;
  summary.addEventListener("click", (event) => event.preventDefault());
  return page;
}

// A modal dialog, which is gone once it is closed.
export function dialog(title, ...children) {
  const close = button(".close", "close", () => node.close(), { "aria-label": t("close") }, "×");
  const node = el("dialog", { "aria-label": title, onclose: () => node.remove() }, el("h2", title), children, close);
  document.body.append(node);
  node.showModal();
  return node;
}
