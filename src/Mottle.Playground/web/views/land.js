import { clamp } from "../numbers.js";

/**
 * @import { Range } from "../api.js"
 * @import { Samples } from "../sources/source.js"
 *
 * @typedef {object} Land A lit heightmap over the unit square.
 * @property {number} side Samples along each edge.
 * @property {Float32Array} cells For each sample: its height in units of the square's side, then red, green and blue.
 * @property {number} lowest
 * @property {number} highest
 */

/** The sun stands over the corner at (0, 1), so shadows run along diagonals and one sweep finds them all. */
const SUN_SLOPE = 0.62;
const SUN_UP = SUN_SLOPE / Math.hypot(1, SUN_SLOPE);
const SUN_ACROSS = Math.SQRT1_2 / Math.hypot(1, SUN_SLOPE);

/** Warm sunlight and cool skylight, which on level ground add up to a little less than white. */
const SUNLIGHT = [0.86, 0.78, 0.65];
const SKYLIGHT = [0.46, 0.51, 0.6];

/** How fast sunlight fades with depth into a shadow: it is gone 1/90 of the square's side down. */
const SHADOW_HARDNESS = 90;

/** A field without colours is tinted as a map is. Each stop is a share of the dry or the flooded heights, then a colour. */
const INLAND = [[0, 92, 138, 72], [0.35, 138, 160, 88], [0.65, 151, 134, 110], [0.85, 176, 167, 156], [1, 246, 247, 249]];
const COAST = [[0, 222, 208, 160], [0.03, 214, 202, 152], [0.07, 92, 138, 72], ...INLAND.slice(1)];
const SEA = [[0, 22, 58, 104], [0.6, 32, 88, 142], [0.9, 62, 140, 176], [1, 124, 194, 198]];

/**
 * Lights a square of heights.
 * @param {number} side
 * @param {{ samples: Samples, range: Range }} heights
 * @param {{ samples: Samples, ranges: Range[] } | null} colours
 * @param {{ relief: number, water: number }} look How tall the range stands beside the square's side, and how much is flooded.
 * @returns {Land}
 */
export function makeLand(side, heights, colours, { relief, water }) {
  const cells = new Float32Array(side * side * 4);
  const [low, gain] = [heights.range[0], 1 / (heights.range[1] - heights.range[0])];
  let [lowest, highest] = [Infinity, -Infinity];
  for (let cell = 0; cell < side * side; cell++) {
    const level = clamp((heights.samples.data[cell * heights.samples.stride] - low) * gain, 0, 1) || 0;
    const height = (cells[cell * 4] = Math.max(level, water) * relief);
    lowest = Math.min(lowest, height);
    highest = Math.max(highest, height);
    const stops = level < water ? SEA : water > 0 ? COAST : INLAND;
    const share = level < water ? level / water : (level - water) / (1 - water) || 0;
    for (let channel = 0; channel < 3; channel++) {
      cells[cell * 4 + 1 + channel] = colours ? colourOf(colours.samples, cell, channel, colours.ranges[channel]) : tint(stops, share, channel);
    }
  }
  light(cells, side);
  return { side, cells, lowest, highest };
}

/** @type {(stops: number[][], share: number, channel: number) => number} */
function tint(stops, share, channel) {
  let above = 1;
  while (above < stops.length - 1 && stops[above][0] < share) above++;
  const from = stops[above - 1];
  const to = stops[above];
  return from[channel + 1] + ((to[channel + 1] - from[channel + 1]) * (share - from[0])) / (to[0] - from[0]);
}

/** @type {(samples: Samples, cell: number, channel: number, range: Range) => number} */
function colourOf({ data, stride, channels }, cell, channel, range) {
  return channel < channels ? 255 * clamp((data[cell * stride + channel] - range[0]) / (range[1] - range[0]), 0, 1) || 0 : 0;
}

/** @type {(cells: Float32Array, side: number) => void} */
function light(cells, side) {
  const shadowTop = new Float32Array(side * side);
  const fall = (SUN_SLOPE * Math.SQRT2) / (side - 1);
  for (let row = side - 1; row >= 0; row--) {
    const up = Math.max(row - 1, 0);
    const down = Math.min(row + 1, side - 1);
    for (let column = 0; column < side; column++) {
      const cell = row * side + column;
      const left = Math.max(column - 1, 0);
      const right = Math.min(column + 1, side - 1);
      const slopeX = ((cells[(row * side + right) * 4] - cells[(row * side + left) * 4]) * (side - 1)) / (right - left);
      const slopeY = ((cells[(down * side + column) * 4] - cells[(up * side + column) * 4]) * (side - 1)) / (down - up);
      const upright = 1 / Math.sqrt(1 + slopeX * slopeX + slopeY * slopeY);

      const height = cells[cell * 4];
      shadowTop[cell] = row < down && column > 0 ? Math.max(height, shadowTop[cell + side - 1] - fall) : height;
      const unshaded = Math.max(0, 1 - (shadowTop[cell] - height) * SHADOW_HARDNESS);
      const sun = Math.max(0, (slopeX - slopeY) * SUN_ACROSS + SUN_UP) * upright * unshaded;
      const sky = 0.45 + 0.55 * upright;
      for (let channel = 0; channel < 3; channel++) {
        cells[cell * 4 + 1 + channel] *= sun * SUNLIGHT[channel] + sky * SKYLIGHT[channel];
      }
    }
  }
}
