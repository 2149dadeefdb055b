// Files in and out: dropping or choosing models and BCFs, and saving the results.
import { button, counted, dialog, el, form, refill, t } from "./dom.js";
import { post, Refusal, upload } from "./server.js";
import { ask, change, go, page, state, toast } from "./state.js";

export const MODELS = ".ifc,.ifczip";
const FORMATS = ["bcf", "html", "xlsx", "ifc"];

const isBcf = (file) => /\.bcf(zip)?$/i.test(file.name);

export function chooseFiles(accept) {
  const input = el("input", { type: "file", accept, multiple: accept === MODELS, onchange: () => take([...input.files]) });
  input.click();
}

// Shows what stands in the way above the page, until it is dismissed.
export async function attempt(work) {
  state.problem = null;
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    state.problem = error.message;
  }
  state.uploading = null;
  await page.sync();
}

function openModels(files, asExport) {
  return attempt(async () => {
    const controller = new AbortController(), uploads = [];
    for (const file of files) {
      const show = (share) => {
        state.uploading = { name: file.name, share, cancel: () => controller.abort() };
        page.drawFrame();
      };
      show(0);
      uploads.push(await upload(file, show, controller.signal));
    }
    await post("open", { uploads, as_export: asExport });
  });
}

function loadBcf(file) {
  return attempt(async () => {
    if (!state.view) throw new Refusal(t("model_first"));
    await change("load_bcf", { upload: await upload(file) }, ({ topics, ours }) => async () => {
      await go({ tab: "issues" });
      toast(t("bcf_loaded", { name: file.name, topics: counted("topics", topics), ours }), { tone: ours ? "pass" : "incomplete" });
    });
  });
}

async function take(files) {
  if (!files.length || state.uploading || state.status.reading) return;
  const strange = files.find((file) => !/\.(ifc|ifczip|bcf|bcfzip)$/i.test(file.name)), models = files.filter((file) => !isBcf(file));
  if (strange) return attempt(() => Promise.reject(new Refusal(t("wrong_ending", { name: strange.name }))));
  if (!models.length) {
    for (const file of files) await loadBcf(file);
    return;
  }
  if (models.length < files.length) return attempt(() => Promise.reject(new Refusal(t("model_first"))));
  if (!state.view) return openModels(models, false);
  const choice = (key, asExport) => button(".entry", key, () => { box.close(); openModels(models, asExport); },
    el("span", el("b", t(key, { name: state.view.name })), el("small", t(`${key}_note`))));
  const box = dialog(t("what_is", { name: models.map(({ name }) => name).join(", ") }), choice("as_export", true), choice("as_project", false));
}

export function acceptDrops() {
  const over = (on) => (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", on);
  };
  addEventListener("dragover", over(true));
  addEventListener("dragleave", over(false));
  addEventListener("drop", (event) => {
    over(false)(event);
    take([...event.dataTransfer.files]);
  });
}

export function saveDialog() {
  const outcome = el("div", { role: "status" }), submit = el("button.primary", { autofocus: true }, t("save"));
  const ticks = FORMATS.map((name) => el("input", { type: "checkbox", value: name, checked: true }));
  async function save() {
    const formats = ticks.filter((tick) => tick.checked).map((tick) => tick.value);
    if (!formats.length || submit.disabled) return;
    submit.disabled = true;
    refill(outcome, el("p.waiting", el("span.spinner"), t("saving")));
    try {
      const files = await ask("save", { formats });
      refill(outcome, el("div.callout.pass", el("b", t("saved")), el("ul", files.map(
        ({ name, number }) => el("li", el("a", { href: `saved/${number}`, download: name }, name))))));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refill(outcome, el("p.callout.fail", error.message));
    }
    submit.disabled = false;
    (outcome.querySelector("a") ?? submit).focus();
  }
  dialog(t("save_title"), form("", save,
    ticks.map((tick) => el("label.entry", tick, el("span", el("b", t(`format_${tick.value}`)), el("small", t(`format_${tick.value}_note`))))),
    el("p.hint", t("saved_into"), " ", el("code", state.view.places.results)), submit), outcome);
}
