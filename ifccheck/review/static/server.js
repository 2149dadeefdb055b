// Talks to the server. Addresses are relative, so each carries the token.
import { t } from "./dom.js";

// An error whose message is for the user.
export class Refusal extends Error {}

async function respond(path, options) {
  let response;
  try {
    response = await fetch(path, options);
  } catch {
    throw new Refusal(t("not_reached"));
  }
  if (response.ok) return response;
  throw new Refusal((await response.json().catch(() => ({}))).problem ?? t("not_reached"));
}

export const get = async (path) => (await respond(path)).json();
export const getBytes = async (path) => new Uint8Array(await (await respond(path)).arrayBuffer());
export const post = async (action, body = {}) => (await respond(`do/${action}`, { method: "POST", body: JSON.stringify(body) })).json();

// Resolves to the upload's number. Unlike `fetch`, this tells how far it has come.
export function upload(file, onProgress = () => {}, signal = null) {
  return new Promise((resolve, reject) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: "json" });
    const refuse = () => reject(new Refusal(request.response?.problem ?? t("not_uploaded", { name: file.name })));
    request.open("POST", `upload?name=${encodeURIComponent(file.name)}`);
    request.upload.addEventListener("progress", (event) => onProgress(event.loaded / (event.total || 1)));
    request.addEventListener("load", () => (request.status === 200 ? resolve(request.response) : refuse()));
    request.addEventListener("error", refuse);
    request.addEventListener("abort", () => reject(new Refusal("")));
    signal?.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}
