import { byId, make, whenChanged } from "../dom.js";
import { activeProgram } from "../slot.js";
import { state, update, watch } from "../state.js";

/** The choice of output, and the warnings, of the recipe in the editor. */
export function startOutputs() {
  const [menu, list] = [byId("output", HTMLSelectElement), byId("warnings", HTMLElement)];
  menu.onchange = () => update({ output: menu.value, step: "" });
  const offer = whenChanged((/** @type {string[]} */ names) => menu.replaceChildren(...names.map((name) => new Option(name || "(result)", name))));
  const warn = whenChanged((/** @type {string[]} */ lines) => list.replaceChildren(...lines.map((line) => make("li", {}, line))));
  watch(() => {
    const { outputs = [], hasOwnResult = true, warnings = [] } = activeProgram() ?? {};
    const names = hasOwnResult ? ["", ...outputs] : outputs;
    offer(names);
    warn(warnings);
    menu.value = names.find((name) => name.toLowerCase() === state.output.toLowerCase()) ?? names[0];
    byId("outputs", HTMLElement).hidden = outputs.length === 0;
  });
}
