import { messageOf } from "../api.js";
import { byId, setText } from "../dom.js";
import { float32Text, rounded } from "../numbers.js";
import { cpu } from "../sources/cpu.js";

/**
 * @import { Grid } from "../api.js"
 * @import { Samples } from "../sources/source.js"
 * @import { Point } from "../views/views.js"
 * @import { Pane, Shown } from "./pane.js"
 */

const box = byId("readout", HTMLElement);
const [positionCell, gpuCell, cpuCell, verdict] = ["position", "gpu-value", "cpu-value", "verdict"].map((id) => byId(id, HTMLElement));

/** @type {{ pane: Pane, point: Point } | null} */
let target = null;
let stale = false;
let running = false;

/**
 * Shows the field under a pixel of a pane, or nothing.
 * @param {Pane} pane
 * @param {Point | null} point
 */
export function pointAt(pane, point) {
  target = point && { pane, point };
  refreshReadout();
}

/** Asks one question at a time; the answer to the last one asked is what stays. */
export async function refreshReadout() {
  stale = true;
  box.ariaBusy = "true";
  if (running) return;
  running = true;
  while (stale) {
    stale = false;
    const shown = target?.pane.shown;
    const position = target && shown?.drawing.locate(target.point);
    if (shown && position) await read(shown, position).catch(showFailure);
    box.hidden = !(target && position);
  }
  running = false;
  box.ariaBusy = "false";
}

/** @param {unknown} error */
function showFailure(error) {
  [positionCell, gpuCell, verdict].forEach((cell) => setText(cell, ""));
  setText(cpuCell, messageOf(error));
}

/**
 * @param {Shown} shown
 * @param {number[]} position
 */
async function read({ subject }, position) {
  // Both sides get the very same coordinates, so any difference is the shader's.
  const single = subject.scene.precision === "single";
  const [x, y, z] = position.map((axis) => (single ? Math.fround(axis) : rounded(axis, 15)));
  /** @type {Grid} */
  const grid = { width: 1, height: 1, origin: [x, y, z], step: [1, 1] };
  const channelsOf = (/** @type {Samples} */ { data, channels }) => [...data.subarray(0, channels)];
  const [onCpu, onGpu] = await Promise.all([
    cpu.values(subject, grid).then(channelsOf),
    subject.source === cpu ? null : subject.source.values(subject, grid).then(channelsOf),
  ]);

  setText(positionCell, [x, y, z].slice(0, subject.scene.dimensions).map(single ? float32Text : String).join(", "));
  setText(cpuCell, onCpu.map(float32Text).join(", "));
  setText(gpuCell, onGpu?.map(float32Text).join(", ") ?? "not in use");
  setText(verdict, onGpu ? verdictOn(onGpu, onCpu) : "");
}

/** @type {(ours: number[], theirs: number[]) => string} */
function verdictOn(ours, theirs) {
  const gap = Math.max(...ours.map((value, channel) => (Object.is(value, theirs[channel]) ? 0 : Math.abs(value - theirs[channel]))));
  return gap === 0 ? "identical" : `${gap.toExponential(0)} apart`;
}
