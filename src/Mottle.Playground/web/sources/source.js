/**
 * @import { Grid, Program, Range, Scene } from "../api.js"
 *
 * @typedef {object} Samples Row after row; a sample's channels are the first of its `stride` numbers.
 * @property {Float32Array} data
 * @property {number} stride
 * @property {number} channels
 *
 * @typedef {object} Subject
 * @property {Scene} scene
 * @property {Program} program
 * @property {number[]} parameters Every parameter's value, in the order declared.
 * @property {Source} source
 *
 * @typedef {object} Source Evaluates a field: the exported shader, or the library on the server.
 * @property {"GPU" | "CPU"} name
 * @property {(subject: Subject, grid: Grid, signal?: AbortSignal) => Promise<Samples>} values
 * @property {(subject: Subject, grid: Grid, ranges: Range[], signal?: AbortSignal) => Promise<CanvasImageSource>} picture
 *   The picture lasts until the next is asked for.
 */

/**
 * A grid over the same area with fewer samples.
 * @param {Grid} grid
 * @param {number} share Of each side's samples; 1 or more changes nothing.
 * @returns {Grid}
 */
export function thinned(grid, share) {
  if (share >= 1) return grid;
  const [width, height] = [Math.ceil(grid.width * share), Math.ceil(grid.height * share)];
  const [stepX, stepY] = [(grid.step[0] * grid.width) / width, (grid.step[1] * grid.height) / height];
  const [x, y, z] = grid.origin;
  return {
    ...grid,
    width,
    height,
    step: [stepX, stepY],
    origin: [x + (stepX - grid.step[0]) / 2, y + (stepY - grid.step[1]) / 2, z],
  };
}

/**
 * The smallest and largest finite values, or null if there are none.
 * @param {Samples} samples
 * @param {(channel: number) => boolean} [counts] Which channels to look at; all, by default.
 * @returns {Range | null}
 */
export function extremes({ data, stride, channels }, counts = () => true) {
  let [low, high] = [Infinity, -Infinity];
  for (let channel = 0; channel < channels; channel++) {
    if (!counts(channel)) continue;
    for (let index = channel; index < data.length; index += stride) {
      const value = data[index];
      if (!Number.isFinite(value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : null;
}
