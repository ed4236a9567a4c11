import { byId } from "../dom.js";
import { panes } from "../stage/stage.js";
import { state } from "../state.js";
import { gridFor } from "./file-choices.js";

/** @import { Target } from "../api.js" */

/** Where the cut-out's control starts. */
const CUTOFF = 0.5;

const [target, fills, kernel] = ["target", "fills", "kernel"].map((id) => byId(id, HTMLSelectElement));
const name = byId("function-name", HTMLInputElement);
const ticks = ["freeze", "double", "lit", "displace", "cutout"].map((id) => byId(id, HTMLInputElement));
const [freeze, double, lit, displace, cutout] = ticks;

/**
 * Shows or hides an option.
 * @param {HTMLElement} control
 * @param {boolean} applies
 */
function offer(control, applies) {
  /** @type {HTMLElement} */ (control.parentElement).hidden = !applies;
  return applies;
}

/** The menus of the export dialog's second tab. Each target shows only the options that it takes. */
export class ShaderChoices {
  #openedFor = "";

  /**
   * @param {Target[]} targets
   * @param {() => void} changed
   */
  constructor(targets, changed) {
    this.targets = targets;
    target.append(...targets.map((each) => new Option(`${each.name} – ${each.description}`, each.name)));
    [target, fills, kernel, ...ticks].forEach((control) => (control.onchange = changed));
    name.oninput = changed;
  }

  /** Starts from what the page shows. Choices last until that changes. */
  open() {
    const showing = `${state.view} ${state.precision}`;
    if (showing === this.#openedFor) return;
    this.#openedFor = showing;
    double.checked = state.precision === "double";
    lit.checked = state.view === "material";
  }

  /** Also shows the options that the target has. */
  request() {
    const { slot, shown } = panes[state.active];
    const { canBeLit, hasKernel } = this.targets[target.selectedIndex];
    const isLit = offer(lit, canBeLit) && lit.checked;
    const lighting = {
      displacement: offer(displace, isLit) && displace.checked ? (state.view === "material" ? state.depth : state.relief) : null,
      alphaCutoff: offer(cutout, isLit) && cutout.checked ? CUTOFF : null,
    };

    // A shader's control holds one range. Where the channels' differ, the export works them out by the same rule.
    const range = !isLit && new Set(shown?.ranges.map(String)).size === 1 ? shown?.ranges[0] : undefined;
    return {
      scene: { ...slot.subject().scene, precision: double.checked ? "double" : "single" },
      grid: gridFor(512),
      range,
      target: target.value,
      name: name.value,
      fills: offer(fills, target.value === "csharp") ? fills.value : "none",
      kernel: offer(kernel, hasKernel) ? kernel.value : "none",
      freeze: freeze.checked,
      lit: isLit ? lighting : null,
      isSolid: state.view === "surface",
    };
  }
}
