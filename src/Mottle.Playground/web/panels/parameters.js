import { byId, whenChanged } from "../dom.js";
import { newDefaults } from "../editor/defaults.js";
import { clamp, roundStep } from "../numbers.js";
import { activeProgram, activeSlot } from "../slot.js";
import { state, update, watch } from "../state.js";
import { colourPicker, slider } from "./controls.js";

/**
 * @import { Parameter } from "../api.js"
 * @import { Control } from "../dom.js"
 * @import { Editor } from "../editor/editor.js"
 */

/** About the largest float32. */
const LARGEST = 3e38;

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
 * @returns {Control[]}
 */
export function controlsFor(parameter, all) {
  const rgb = all.filter(({ colour }) => colour !== null && colour === parameter.colour).slice(0, 3);
  if (parameter.colour !== null && rgb.includes(parameter)) {
    if (parameter !== rgb[0]) return [];
    const picker = colourPicker(parameter.colour, (channels) => activeSlot().setValues(rgb.map(({ name }, i) => [name, channels[i]])));
    return [{ element: picker.element, show: () => picker.show(rgb.map((channel) => activeSlot().valueOf(channel))) }];
  }
  const { element, show } = slider(parameter.name, endsOf(parameter), (value) =>
    activeSlot().setValues([[parameter.name, clamp(value, parameter.min ?? -LARGEST, parameter.max ?? LARGEST)]]),
  );
  return [{ element, show: () => show(activeSlot().valueOf(parameter)) }];
}

/**
 * The sliders of the recipe in the editor.
 * @param {Editor[]} editors
 */
export function startParameters(editors) {
  const host = byId("sliders", HTMLElement);
  const [reset, keep] = ["reset-values", "keep-values"].map((id) => byId(id, HTMLButtonElement));

  // A tile's period and a loop's length are the server's to work out. The shader comes back the same, and is not linked again.
  const settle = () => (activeProgram()?.tile || activeProgram()?.loop) && activeSlot().refresh();
  for (const holder of [host, byId("graph", HTMLElement)]) holder.onchange = holder.onkeyup = settle;

  reset.onclick = () => {
    update({ values: state.values.with(state.active, new Map()) });
    settle();
  };
  keep.onclick = () => {
    const editor = editors[state.active];
    editor.change(newDefaults(editor.text, editor.slot.moved));
  };

  /** @type {Control[]} */
  let controls = [];
  const layOut = whenChanged((/** @type {Parameter[]} */ all) => {
    controls = all.flatMap((parameter) => controlsFor(parameter, all));
    host.replaceChildren(...controls.map(({ element }) => element));
  });
  watch(() => {
    const { parameters, moved, error } = activeSlot();
    layOut(parameters);
    controls.forEach(({ show }) => show());
    reset.disabled = moved.size === 0;
    keep.disabled = reset.disabled || error !== null;
  });
}
