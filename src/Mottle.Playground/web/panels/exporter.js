import { ask, call, messageOf } from "../api.js";
import { byId, contextOf, download, make, segments, setText } from "../dom.js";
import { rounded } from "../numbers.js";
import { slots } from "../slot.js";
import { cpu } from "../sources/cpu.js";
import { thinned } from "../sources/source.js";
import { hull, rangesFor, surveyOf } from "../stage/levels.js";
import { panes } from "../stage/stage.js";
import { state } from "../state.js";
import { views } from "../views/views.js";

/** @import { Start } from "../api.js" */

/** @type {[string, number[]][]} */
const SIZES = [
  ["Textures", [256, 512, 1024, 2048, 4096]],
  ["Unity and Godot terrain", [513, 1025, 2049, 4097]],
  ["Unreal landscape", [505, 1009, 2017, 4033]],
];

const PROOF_SIDE = 400;

const dialog = byId("exporter", HTMLDialogElement);
const [format, size, target, fills] = ["format", "size", "target", "fills"].map((id) => byId(id, HTMLSelectElement));
const [code, status] = ["code", "export-status"].map((id) => byId(id, HTMLElement));
const [copy, save] = ["copy", "download"].map((id) => byId(id, HTMLButtonElement));
const proof = byId("proof", HTMLCanvasElement);
const functionName = byId("function-name", HTMLInputElement);

/** @type {"file" | "shader" | "csharp"} */
let tab = "file";
let fileName = "";
let work = new AbortController();

/** @type {AbortSignal | null} The download under way. */
let baking = null;

/** @param {Start} start */
export function startExporter({ formats, targets }) {
  const tabs = /** @type {[typeof tab, string][]} */ ([
    ["file", "Image or heightmap"],
    ["shader", "Shader"],
    ["csharp", "C#"],
  ]);
  segments(byId("export-tabs", HTMLElement), tabs, (chosen) => {
    tab = chosen;
    refresh();
  })(tab);
  format.append(...formats.map(({ name, label }) => new Option(label, name)));
  target.append(...targets.map(({ name, description }) => new Option(`${name} – ${description}`, name)));
  size.append(
    new Option("", "0"),
    ...SIZES.map(([label, sides]) => make("optgroup", { label }, ...sides.map((side) => new Option("", String(side))))),
  );
  format.onchange = size.onchange = target.onchange = fills.onchange = functionName.oninput = refresh;
  copy.onclick = () => navigator.clipboard.writeText(code.textContent ?? "").then(() => report("Copied"), fail);
  save.onclick = () => (tab === "file" ? bake() : download(fileName, new Blob([code.textContent ?? ""])));
  dialog.onclose = () => work.abort();

  let lastView = "";
  byId("export", HTMLButtonElement).onclick = () => {
    if (!panes[state.active].shown) return;
    if (lastView !== state.view) format.value = state.view === "terrain" ? "heightmap" : "image";
    lastView = state.view;
    formats.forEach(
      ({ flat }, index) =>
        (format.options[index].disabled = (state.view === "curve" && index > 0) || (flat && state.view === "sphere")),
    );
    for (const option of size.options) {
      const { width, height } = gridFor(Number(option.value));
      option.text = `${option.value === "0" ? "As shown, " : ""}${width}${state.view === "curve" ? " wide" : ` × ${height}`}`;
    }
    dialog.showModal();
    refresh();
  };
}

/**
 * The samples of a file. "As shown" on a sphere is a map with about as much detail as the picture.
 * @param {number} side 0 for as shown.
 */
function gridFor(side) {
  const pane = panes[state.active];
  const { program } = pane.slot.subject();
  const shown = views[state.view].grid(pane.size, program);
  return side || shown.globe ? views[state.view].bake(side || 2048, program) : shown;
}

/**
 * The file that the choices describe. All but an image are made of heights, which for a colour field lie under its colours.
 * @param {AbortSignal} signal
 */
async function fileRequest(signal) {
  const { slot, shown } = panes[state.active];
  const grid = gridFor(Number(size.value));
  let subject = slot.subject();
  let ranges = shown?.ranges ?? rangesFor(subject.program, null);
  if (format.value !== "image" && subject.program.channels > 1) {
    const scene = { ...subject.scene, relief: true };
    subject = { ...subject, scene, program: await ask("compile", scene, signal) };
    ranges = rangesFor(subject.program, await cpu.values(subject, surveyOf(shown?.grid ?? grid), signal));
  }
  const range = hull(ranges);
  const side = grid.globe?.radius ?? Math.min(grid.width * grid.step[0], grid.height * grid.step[1]);
  const height = rounded((state.relief * side) / (range[1] - range[0]), 3);
  return { scene: subject.scene, grid, range, ranges, height, format: format.value };
}

function shaderRequest() {
  const { slot, shown } = panes[state.active];

  // A shader's control holds one range. Where the channels' differ, the export works them out by the same rule.
  const range = new Set(shown?.ranges.map(String)).size === 1 ? shown?.ranges[0] : undefined;
  const choices = { target: target.value, name: functionName.value, fills: hasFills() ? fills.value : "none" };
  return { scene: slot.subject().scene, grid: gridFor(512), range, ...choices };
}

function hasFills() {
  return target.value === "csharp";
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
  const slot = slots[state.active];
  dialog.dataset.tab = tab;
  byId("fills-choice", HTMLElement).hidden = !hasFills();
  copy.textContent = tab === "file" ? "Copy command" : "Copy";
  copy.classList.toggle("primary", tab !== "file");
  save.classList.toggle("primary", tab === "file");
  copy.disabled = save.disabled = true;
  contextOf(proof).reset();
  try {
    const request = tab === "file" ? await fileRequest(signal) : tab === "shader" ? shaderRequest() : slot.subject().scene;
    const source = await ask(tab === "file" ? "command" : tab, request, signal);
    fileName = source.fileName;
    setText(code, source.text);
    report(slot.error ? "The recipe has a mistake, so this is its last good version." : "", slot.error !== null);
    copy.disabled = save.disabled = false;
    if ("format" in request) await showProof(request, signal);
  } catch (error) {
    if (signal.aborted) return;
    setText(code, "");
    fail(error);
  }
}

/**
 * Bakes the file small, since a square, a normal map or a map of the sphere is not what the view shows.
 * @param {Awaited<ReturnType<typeof fileRequest>>} request
 * @param {AbortSignal} signal
 */
async function showProof(request, signal) {
  setText(byId("export-name", HTMLElement), fileName);
  const grid = thinned(request.grid, PROOF_SIDE / Math.max(request.grid.width, request.grid.height));
  const small = { ...request, grid, format: fileName.endsWith(".png") ? request.format : "heightmap" };
  const picture = await createImageBitmap(await (await call("bake", small, signal)).blob());
  signal.throwIfAborted();
  contextOf(Object.assign(proof, { width: picture.width, height: picture.height })).drawImage(picture, 0, 0);
}

async function bake() {
  const { signal } = work;
  if (baking === signal) return;
  baking = signal;
  report("Baking… Closing this stops it.");
  try {
    download(fileName, await (await call("bake", await fileRequest(signal), signal)).blob());
    report(`Downloaded ${fileName}`);
  } catch (error) {
    fail(error);
  }
  if (baking === signal) baking = null;
}
