import { byId } from "../dom.js";
import { panes } from "../stage/stage.js";
import { state } from "../state.js";
import { gridFor } from "./file-choices.js";

/** @import { Target } from "../api.js" */

const [target, fills] = ["target", "fills"].map((id) => byId(id, HTMLSelectElement));
const name = byId("function-name", HTMLInputElement);

/** The menus of the export dialog's second tab. Each target shows only the options that it takes. */
export class ShaderChoices {
  /**
   * @param {Target[]} targets
   * @param {() => void} changed
   */
  constructor(targets, changed) {
    target.append(...targets.map((each) => new Option(`${each.name} – ${each.description}`, each.name)));
    target.onchange = fills.onchange = name.oninput = changed;
  }

  request() {
    const { slot, shown } = panes[state.active];
    const hasFills = target.value === "csharp";
    byId("fills-choice", HTMLElement).hidden = !hasFills;

    // A shader's control holds one range. Where the channels' differ, the export works them out by the same rule.
    const range = new Set(shown?.ranges.map(String)).size === 1 ? shown?.ranges[0] : undefined;
    const choices = { target: target.value, name: name.value, fills: hasFills ? fills.value : "none" };
    return { scene: slot.subject().scene, grid: gridFor(512), range, ...choices };
  }
}
