import { byId, make, segments } from "../dom.js";
import { withDefaults } from "../editor/rewrite.js";
import { clamp, roundStep } from "../numbers.js";
import { slots } from "../slot.js";
import { state, update, watch } from "../state.js";
import { colourPicker, numberBox, slider } from "./controls.js";

/**
 * @import { Parameter } from "../api.js"
 * @import { Editor } from "../editor/editor.js"
 */

/**
 * A slider's ends. A parameter without limits gets room around its default.
 * @param {Parameter} parameter
 * @returns {[number, number]}
 */
function endsOf({ min, max, default: value }) {
  const reach = roundStep(2 * Math.abs(value) || 1);
  return [min ?? (value > 0 ? 0 : -reach), max ?? (value < 0 ? 0 : reach)];
}

/**
 * The control that a parameter starts, if any: a colour's red, green and blue share a picker, and its alpha has a slider.
 * @param {Parameter} parameter
 * @param {Parameter[]} all
 * @returns {{ element: HTMLElement, show: () => void }[]}
 */
export function controlsFor(parameter, all) {
  const slot = () => slots[state.active];
  const rgb = all.filter(({ colour }) => colour !== null && colour === parameter.colour).slice(0, 3);
  if (parameter.colour !== null && rgb.includes(parameter)) {
    if (parameter !== rgb[0]) return [];
    const picker = colourPicker(parameter.colour, (channels) => slot().setValues(rgb.map(({ name }, i) => [name, channels[i]])));
    return [{ element: picker.element, show: () => picker.show(rgb.map((channel) => slot().valueOf(channel))) }];
  }
  const { element, show } = slider(parameter.name, endsOf(parameter), (value) =>
    slot().setValues([[parameter.name, clamp(value, parameter.min ?? -3e38, parameter.max ?? 3e38)]]),
  );
  return [{ element, show: () => show(slot().valueOf(parameter)) }];
}

/** The choice of output, and the warnings, of the recipe in the editor. */
function startOutputs() {
  const [choice, warnings] = [byId("output", HTMLSelectElement), byId("warnings", HTMLElement)];
  choice.onchange = () => update({ output: choice.value, step: "" });
  let laidOut = "";
  watch(() => {
    const { outputs = [], hasOwnResult = true, warnings: lines = [] } = slots[state.active].build?.program ?? {};
    const names = hasOwnResult ? ["", ...outputs] : outputs;
    const layout = JSON.stringify([names, lines]);
    if (layout !== laidOut) {
      laidOut = layout;
      choice.replaceChildren(...names.map((value) => make("option", { value }, value || "(result)")));
      warnings.replaceChildren(...lines.map((line) => make("li", {}, line)));
    }
    choice.value = names.find((name) => name.toLowerCase() === state.output.toLowerCase()) ?? names[0];
    byId("outputs", HTMLElement).hidden = outputs.length === 0;
  });
}

/**
 * The sliders of the recipe in the editor.
 * @param {Editor[]} editors
 */
export function startParameters(editors) {
  const host = byId("sliders", HTMLElement);
  const [reset, keep] = ["reset-values", "keep-values"].map((id) => byId(id, HTMLButtonElement));
  const slot = () => slots[state.active];
  const parameters = () => slot().build?.program.parameters ?? [];
  const moved = () => parameters().filter((parameter) => slot().valueOf(parameter) !== parameter.default);

  // A tile's period and a loop's length are the server's to work out. The shader comes back the same, and is not linked again.
  const settle = () => (slot().build?.program.tile || slot().build?.program.loop) && slot().refresh();
  for (const holder of [host, byId("graph", HTMLElement)]) holder.onchange = holder.onkeyup = settle;

  reset.onclick = () => {
    update({ values: state.values.with(state.active, new Map()) });
    settle();
  };
  keep.onclick = () => {
    const values = new Map(moved().map((parameter) => [parameter.name, slot().valueOf(parameter)]));
    editors[state.active].replace(withDefaults(state.texts[state.active], values));
  };

  let laidOut = "";
  /** @type {ReturnType<typeof controlsFor>} */
  let controls = [];
  watch(() => {
    const layout = JSON.stringify(parameters());
    if (layout !== laidOut) {
      laidOut = layout;
      controls = parameters().flatMap((parameter, _, all) => controlsFor(parameter, all));
      host.replaceChildren(...controls.map(({ element }) => element));
    }
    controls.forEach(({ show }) => show());
    reset.disabled = moved().length === 0;
    keep.disabled = reset.disabled || slot().error !== null;
  });
  startOutputs();
}

export function startSeedAndPrecision() {
  const showSeed = numberBox(
    byId("seed", HTMLInputElement),
    (seed) => update({ seed: seed >>> 0 }),
    () => 1,
  );
  byId("shuffle", HTMLButtonElement).onclick = () =>
    update({ seed: (state.seed + 1 + Math.floor(Math.random() * 99_999)) % 100_000 });
  const choices = /** @type {[string, string][]} */ ([
    ["single", "Single"],
    ["double", "Double"],
  ]);
  const showPrecision = segments(byId("precision", HTMLElement), choices, (precision) => update({ precision }));
  watch(() => {
    showSeed(state.seed);
    showPrecision(state.precision);
  });
}
