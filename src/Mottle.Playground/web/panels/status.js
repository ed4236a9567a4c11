import { byId, setText } from "../dom.js";
import { gpu } from "../sources/gpu.js";
import { panes } from "../stage/stage.js";
import { state } from "../state.js";
import { views } from "../views/views.js";

/** The gap between float32 numbers is at least this share of them. */
const FLOAT_STEP = 2 ** -24;

/** Says how to move about and who is drawing, or what is amiss with the picture. */
export function showStatus() {
  const { shown } = panes[state.active];
  if (!shown) return;
  const { grid, subject, drawing } = shown;
  const farthest = Math.max(...grid.origin.map(Math.abs));
  const coarse = state.precision === "single" && farthest * FLOAT_STEP > grid.step[0];
  const warning = coarse ? "Single precision is coarser than a pixel here. Switch to Double." : drawing.warning;
  const hint = byId("hint", HTMLElement);
  setText(hint, (hint.title = warning || drawing.remark || views[state.view].hint));
  hint.classList.toggle("warning", !!warning);
  setText(byId("drawn-by", HTMLElement), subject.source === gpu ? "GPU · WebGL2" : `CPU · ${whyCpu(subject.program)}`);
}

/** @param {import("../api.js").Program} program */
function whyCpu(program) {
  if (views[state.view].onCpu) return "lit by WebGL2";
  if (state.precision === "double") return "double precision";
  return gpu?.whyNot(program) ?? "no WebGL2";
}
