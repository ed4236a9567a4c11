import { byId, contextOf, setText } from "../dom.js";
import { clamp, rounded } from "../numbers.js";
import { extremes } from "../sources/source.js";
import { channelInk, ink } from "../theme.js";
import { hull } from "./levels.js";

/**
 * @import { Range } from "../api.js"
 * @import { Samples } from "../sources/source.js"
 * @import { Shown } from "./pane.js"
 */

const BINS = 72;
const canvas = byId("histogram", HTMLCanvasElement);
const [boundsCell, seenCell] = ["bounds", "seen"].map((id) => byId(id, HTMLElement));

/** @type {(value: number) => string} */
const brief = (value) => String(rounded(value, Math.abs(value) < 5e-7 ? 1 : 3)).replace("-", "−").replace("Infinity", "∞");

/**
 * Shows how the values in view are spread between the field's bounds.
 * @param {Shown | null} shown
 */
export function showHistogram(shown) {
  const ratio = devicePixelRatio;
  const [width, height] = [Math.round(canvas.clientWidth * ratio), Math.round(canvas.clientHeight * ratio)];
  Object.assign(canvas, { width, height });
  if (!shown) return [boundsCell, seenCell].forEach((cell) => setText(cell, "–"));

  const { survey, ranges, subject } = shown;
  const range = hull(ranges);
  const [least, most] = subject.program.bounds;
  /** @type {Range} */
  const axis = [Math.min(least ?? Infinity, range[0]), Math.max(most ?? -Infinity, range[1])];
  const { counts, invalid } = tally(survey, axis);
  const seen = extremes(survey);
  setText(boundsCell, least === null && most === null ? "none" : `${brief(least ?? -Infinity)} to ${brief(most ?? Infinity)}`);
  setText(seenCell, [seen && seen.map(brief).join(" to "), invalid > 0 && "NaN or ∞"].filter(Boolean).join(", "));

  const context = contextOf(canvas);
  const [inner, floor] = [width - 2 * ratio, height - ratio];
  const columnOf = (/** @type {number} */ value) => ratio + ((value - axis[0]) / (axis[1] - axis[0])) * inner;

  // A spike, as of a flat sea, is cut off so that it does not flatten all else.
  const sorted = counts.flat().filter(Boolean).sort((a, b) => b - a);
  const tallest = Math.min(sorted[0], 1.5 * (sorted[2 * counts.length] ?? Infinity));
  counts.forEach((bins, channel) => {
    context.fillStyle = channelInk(channel, counts.length);
    context.globalAlpha = counts.length === 1 ? 0.8 : 0.5;
    bins.forEach((count, bin) => {
      const [left, right] = [bin, bin + 1].map((edge) => Math.round(ratio + (edge * inner) / BINS));
      const bar = count && Math.max(ratio, Math.min(count / tallest, 1) * (floor - 2 * ratio));
      context.fillRect(left, floor - bar, right - left, bar);
    });
  });
  context.globalAlpha = 1;
  context.fillStyle = ink("line");
  context.fillRect(0, floor, width, ratio);
  context.fillStyle = ink("muted");
  for (const bound of [least, most]) {
    if (bound !== null) context.fillRect(Math.round(columnOf(bound) - ratio / 2), 0, ratio, height);
  }
}

/**
 * @param {Samples} samples
 * @param {Range} axis
 */
function tally({ data, stride, channels }, [low, high]) {
  const counts = Array.from({ length: channels }, () => Array.from({ length: BINS }, () => 0));
  let invalid = 0;
  counts.forEach((bins, channel) => {
    for (let index = channel; index < data.length; index += stride) {
      if (Number.isFinite(data[index])) bins[clamp(Math.floor(((data[index] - low) / (high - low)) * BINS), 0, BINS - 1)]++;
      else invalid++;
    }
  });
  return { counts, invalid };
}
