import { rounded } from "../numbers.js";
import { thinned } from "../sources/source.js";
import { state } from "../state.js";
import { ink } from "../theme.js";
import { limited, positionOf, shortSide } from "./camera.js";

/**
 * @import { Grid, Program } from "../api.js"
 * @import { View } from "./views.js"
 */

/** The side of the default bake, for a recipe with no period of its own. */
const DEFAULT_SIDE = 512;
const MOST_SAMPLES = 2048;

/** @type {(program: Program | undefined) => [number, number]} */
export const periodOf = (program) =>
  state.tile > 0 ? [state.tile, state.tile] : (program?.tile ?? [DEFAULT_SIDE, DEFAULT_SIDE]);

/** @type {(program: Program, width: number, height: number) => Grid} */
function oneTile(program, width, height) {
  const [across, down] = periodOf(program);
  const [columns, rows] = [Math.max(1, Math.round(width)), Math.max(1, Math.round(height))];
  return { width: columns, height: rows, origin: [0, 0, 0], step: [across / columns, down / rows] };
}

/** @type {(dx: number, dy: number) => { tileX: number, tileY: number }} */
const moved = (dx, dy) => ({
  tileX: limited("tileX", rounded(state.tileX + dx, 5)),
  tileY: limited("tileY", rounded(state.tileY + dy, 5)),
});

/** @type {View} One tile, copied nine times as a texture would be, so that a seam shows. */
export const tiles = {
  label: "Tiling",
  dimensions: 2,
  hint: "One tile, repeated 3 × 3. Scroll to look at a seam",
  camera: ["tile", "tileX", "tileY", "tileSpan"],

  grid(size, program) {
    const [across, down] = periodOf(program);
    const scale = Math.min(shortSide(size) / state.tileSpan, MOST_SAMPLES) / Math.max(across, down);
    return oneTile(program, across * scale, down * scale);
  },

  bake(side, program) {
    const [across, down] = periodOf(program);

    // An odd side is a terrain's, which is square and whose last row is the next tile's first.
    if (side % 2 === 1) return { ...oneTile(program, side - 1, side - 1), width: side, height: side };
    return oneTile(program, (side * across) / Math.max(across, down), (side * down) / Math.max(across, down));
  },

  thumbnail: (side, program) => oneTile(program, side, side),
  drag: ([dx, dy], size) => moved((-dx * state.tileSpan) / shortSide(size), (-dy * state.tileSpan) / shortSide(size)),

  zoom(factor, [x, y], size) {
    const tileSpan = limited("tileSpan", rounded(state.tileSpan * factor, 4));
    const shift = (state.tileSpan - tileSpan) / shortSide(size);
    return { tileSpan, ...moved((x - size.width / 2) * shift, (y - size.height / 2) * shift) };
  },

  async draw({ subject, grid, ranges, detail, size, signal }) {
    const { width, height } = grid;
    const left = Math.round((size.width - width) / 2 - (state.tileX - 0.5) * Math.max(width, height)) - width;
    const top = Math.round((size.height - height) / 2 - (state.tileY - 0.5) * Math.max(width, height)) - height;
    const picture = await subject.source.picture(subject, thinned(grid, detail), ranges, signal);
    return {
      paint(context) {
        for (let tile = 0; tile < 9; tile++) {
          context.drawImage(picture, left + (tile % 3) * width, top + Math.floor(tile / 3) * height, width, height);
        }

        // The joins are marked outside the picture: a line on it would hide the very seam that is being looked for.
        const [thin, gap, long] = [size.ratio, 4 * size.ratio, 9 * size.ratio];
        context.fillStyle = ink("muted");
        for (const join of [1, 2]) {
          for (const y of [top - gap - long, top + 3 * height + gap]) context.fillRect(left + join * width, y, thin, long);
          for (const x of [left - gap - long, left + 3 * width + gap]) context.fillRect(x, top + join * height, long, thin);
        }
      },

      locate([x, y]) {
        const [column, row] = [Math.floor(x - left), Math.floor(y - top)];
        const inside = column >= 0 && row >= 0 && column < 3 * width && row < 3 * height;
        return inside ? positionOf(grid, column % width, row % height) : null;
      },
    };
  },
};
