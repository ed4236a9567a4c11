import { clamp } from "../numbers.js";

/**
 * @import { Diorama } from "./diorama.js"
 * @import { Land } from "./land.js"
 *
 * @typedef {object} Trees Scattered points, which are drawn as firs.
 * @property {Float32Array} points For each: x and y in the unit square, and a number from 0 to 1 that comes from its id.
 * @property {number} spacing In units of the square's side.
 */

const NEEDLES = [44, 96, 54];

/** @type {(trees: Trees, index: number) => number} In units of the square's side. A tree stays a marker, however far apart they are. */
const heightOf = ({ points, spacing }, index) => clamp(spacing * 2, 0.012, 0.05) * (0.75 + 0.5 * points[index + 2]);

/**
 * Darkens the ground on the side of each tree away from the sun.
 * @param {Land} land
 * @param {Trees} trees
 */
export function castShadows({ cells, side }, trees) {
  const shaded = new Uint8Array(side * side);
  for (let index = 0; index < trees.points.length; index += 3) {
    const [x, y, length] = [trees.points[index], trees.points[index + 1], heightOf(trees, index)].map((part) => part * (side - 1));
    for (let along = 0; along < length * 0.7; along += 0.5) {
      const half = 0.25 * (length - along / 0.7);
      for (let aside = -half; aside <= half; aside += 0.5) {
        const [column, row] = [Math.round(x + along + aside), Math.round(y - along + aside)];
        if (column >= 0 && column < side && row >= 0 && row < side) shaded[row * side + column] = 1;
      }
    }
  }
  shaded.forEach((isShaded, cell) => {
    for (let channel = 1; isShaded && channel < 4; channel++) cells[cell * 4 + channel] *= 0.68;
  });
}

/**
 * Stands the trees on a rendered diorama, from the back to the front, wherever no ground is before them.
 * @param {Diorama} diorama
 * @param {ImageData} image
 * @param {Trees} trees
 */
export function plant(diorama, { data, width, height }, trees) {
  const { points } = trees;
  const places = Array.from({ length: points.length / 3 }, (_, tree) => ({
    index: tree * 3,
    ...diorama.place(points[tree * 3], points[tree * 3 + 1]),
  }));
  const sunward = -(diorama.cos + diorama.sin) * Math.SQRT1_2;
  for (const { index, column, row, depth } of places.sort((a, b) => a.depth - b.depth)) {
    const size = heightOf(trees, index);

    // From straight above, a cone is as tall on the screen as it is wide.
    const radius = 0.27 * size * diorama.scale;
    const tall = Math.max(size * diorama.heightScale, 2 * radius);
    const tint = 0.8 + 0.5 * ((points[index + 2] * 16) % 1);
    for (let y = Math.max(Math.floor(row - tall), 0); y <= Math.min(row, height - 1); y++) {
      const down = clamp((y + 1 - row + tall) / tall, 0, 1);
      const half = radius * Math.min(down / 0.85, 0.3 + (1 - down) * 4.7);
      for (let x = Math.max(Math.floor(column - half), 0); x <= Math.min(column + half, width - 1); x++) {
        const pixel = y * width + x;
        const cover = Math.min(x + 1, column + half) - Math.max(x, column - half);
        if (!(cover > 0) || diorama.depths[pixel] > depth + size / 2) continue;
        const light = tint * (1.15 - 0.35 * down + 0.5 * sunward * clamp((x + 0.5 - column) / half, -1, 1));
        const under = (data[pixel * 4 + 3] / 255) * (1 - cover);
        for (let channel = 0; channel < 3; channel++) {
          data[pixel * 4 + channel] = (NEEDLES[channel] * light * cover + data[pixel * 4 + channel] * under) / (cover + under);
        }
        data[pixel * 4 + 3] = 255 * (cover + under);
      }
    }
  }
}
