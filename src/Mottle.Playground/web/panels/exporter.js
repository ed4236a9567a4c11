import { ask, call, messageOf } from "../api.js";
import { byId, download, segments, setText } from "../dom.js";
import { activeSlot } from "../slot.js";
import { panes } from "../stage/stage.js";
import { state, update } from "../state.js";
import { FileChoices } from "./file-choices.js";
import { clearProof, showProof } from "./proof.js";
import { ShaderChoices } from "./shader-choices.js";

/** @import { Start } from "../api.js" */

const dialog = byId("exporter", HTMLDialogElement);
const [code, status] = ["code", "export-status"].map((id) => byId(id, HTMLElement));
const [copy, save] = ["copy", "download"].map((id) => byId(id, HTMLButtonElement));

/** @type {"file" | "shader" | "csharp"} */
let tab = "file";
let fileName = "";
let work = new AbortController();

/** @type {AbortSignal | null} The download under way. */
let baking = null;

/** @type {FileChoices} */
let file;

/** @type {ShaderChoices} */
let shader;

/** @param {Start} start */
export function startExporter({ formats, targets }) {
  segments(byId("export-tabs", HTMLElement), { file: "Files", shader: "Shader", csharp: "C#" }, (chosen) => {
    tab = chosen;
    refresh();
  })(tab);
  file = new FileChoices(formats, refresh);
  shader = new ShaderChoices(targets, refresh);
  copy.onclick = () => navigator.clipboard.writeText(code.textContent ?? "").then(() => report("Copied"), fail);
  save.onclick = () => (tab === "file" ? bake() : download(fileName, new Blob([code.textContent ?? ""])));
  dialog.onclose = () => work.abort();

  byId("export", HTMLButtonElement).onclick = () => {
    if (!panes[state.active].shown) return;

    // With the clock running, the command and the download would be of different moments.
    if (state.playing) update({ playing: false, time: Number(state.time.toFixed(2)) });
    file.open();
    shader.open();
    dialog.showModal();
    refresh();
  };
}

/** @type {(text: string, failed?: boolean) => void} */
function report(text, failed = false) {
  setText(status, text);
  status.classList.toggle("warning", failed);
}

/** @param {unknown} error */
function fail(error) {
  if (!(error instanceof DOMException && error.name === "AbortError")) report(messageOf(error), true);
}

/** Shows what the choices now describe, and gives up all work for the earlier ones. */
async function refresh() {
  work.abort();
  const { signal } = (work = new AbortController());
  const slot = activeSlot();
  dialog.dataset.tab = tab;
  copy.textContent = tab === "file" ? "Copy command" : "Copy";
  copy.classList.toggle("primary", tab !== "file");
  save.classList.toggle("primary", tab === "file");
  copy.disabled = save.disabled = true;
  clearProof();
  try {
    const request = tab === "file" ? await file.request(signal) : tab === "shader" ? shader.request() : slot.subject().scene;
    const source = await ask(tab === "file" ? "command" : tab, request, signal);
    fileName = source.fileName;
    setText(code, source.text);
    setText(byId("export-name", HTMLElement), fileName);
    const warning = slot.error ? "The recipe has a mistake, so this is its last good version." : source.warnings.join(". ");
    report(warning, warning !== "");
    copy.disabled = save.disabled = false;
    if ("format" in request) await showProof(request, file.kind, file.outputs, signal);
  } catch (error) {
    if (signal.aborted) return;
    setText(code, "");
    fail(error);
  }
}

async function bake() {
  const { signal } = work;
  if (baking === signal) return;
  baking = signal;
  report("Baking… Closing this stops it.");
  try {
    download(fileName, await (await call("bake", await file.request(signal), signal)).blob());
    report(`Downloaded ${fileName}`);
  } catch (error) {
    fail(error);
  }
  if (baking === signal) baking = null;
}
