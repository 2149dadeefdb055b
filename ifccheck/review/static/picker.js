// A search through the material catalogue, in a dialog.
import { button, dialog, el, form, refill, t } from "./dom.js";
import { get } from "./server.js";
import { complain } from "./state.js";

// `own` are further materials, which stand first. `onChoose` gets { key, label }.
export function pickMaterial(title, onChoose, own = []) {
  const input = el("input", { type: "search", placeholder: t("search_hint"), "aria-label": t("search") });
  const list = el("div.choices");
  let latest = null;

  async function search() {
    const text = input.value.trim(), entries = await get(`catalogue?text=${encodeURIComponent(text)}`).catch(complain);
    if (!entries || text !== input.value.trim()) return;
    const found = [...own.filter(({ label }) => label.toLowerCase().includes(text.toLowerCase())), ...entries];
    refill(list, found.length ? found.map((entry) => button("", entry.key, () => {
      box.close();
      onChoose(entry);
    }, el("span", entry.label), el("small", entry.note))) : el("p.quiet", t("nothing_found")));
    list.scrollTop = 0;
  }

  const chooseFirst = async () => { await latest; if (input.value.trim()) list.querySelector("button")?.click(); };
  const box = dialog(title, form("", chooseFirst, input), list);
  box.classList.add("picker");
  input.addEventListener("input", () => { latest = search(); });
  box.addEventListener("keydown", (event) => {
    const stops = [input, ...list.querySelectorAll("button")], step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  });
  latest = search();
}
