import { rounded } from "../numbers.js";
import { extremes, thinned } from "../sources/source.js";
import { state } from "../state.js";

/**
 * @import { Grid, Program, Range } from "../api.js"
 * @import { Samples } from "../sources/source.js"
 */

/** How many samples the histogram and a measured range come from. */
const SURVEY = 160 * 160;

/** A named line's bounds can be far wider than its values. If those fill less than this share, it would look blank. */
const FAINT = 1 / 8;

/**
 * Whether the samples in view decide what is black and white, in any channel.
 * @param {Program} program
 */
export const needsMeasuring = (program) => state.fit || state.step !== "" || !program.range;

/**
 * The values to show as black and white in each channel. Those that are measured are measured together, as in a bake.
 * @param {Pick<Program, "ranges">} program
 * @param {Samples | null} samples
 * @param {boolean} [isStep] Whether faint values are stretched.
 * @returns {Range[]}
 */
export function rangesFor(program, samples, isStep = state.step !== "") {
  const [low, high] = (isStep && samples?.channels === 1 && extremes(samples)) || [0, 0];
  const isFaint = (/** @type {Range} */ [black, white]) => low < high && high - low < FAINT * Math.abs(white - black);
  const known = program.ranges.map((range) => (state.fit || (range && isFaint(range)) ? null : range));
  const seen = samples && extremes(samples, (channel) => !known[channel]);
  const measured = roundedOutwards(seen ?? [0, 1]);
  return known.map((range) => range ?? measured);
}

/** @type {(ranges: Range[]) => Range} */
export const hull = (ranges) => [Math.min(...ranges.map(([low]) => low)), Math.max(...ranges.map(([, high]) => high))];

/** @type {(range: Range) => Range} So as to be short on a command line. */
function roundedOutwards([low, high]) {
  if (low === high) return [low - Math.max(1, Math.abs(low)), low + Math.max(1, Math.abs(low))];
  const unit = 10 ** Math.floor(Math.log10(high - low) - 2);
  return [rounded(Math.floor(low / unit) * unit, 15), rounded(Math.ceil(high / unit) * unit, 15)];
}

/** @type {(grid: Grid) => Grid} Of a sphere's disc only the square inside is surveyed, since the corners repeat its rim. */
export function surveyOf(grid) {
  const survey = thinned(grid, Math.sqrt(SURVEY / (grid.width * grid.height)));
  const step = Math.SQRT2 / survey.width;
  return grid.globe ? { ...survey, origin: [-Math.SQRT1_2, -Math.SQRT1_2, 0], step: [step, step] } : survey;
}
