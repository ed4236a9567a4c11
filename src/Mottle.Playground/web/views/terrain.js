import { canvasOf } from "../dom.js";
import { clamp, rounded } from "../numbers.js";
import { rangesFor } from "../stage/levels.js";
import { thinned } from "../sources/source.js";
import { state } from "../state.js";
import { limits, moved, positionOf, shortSide, square, zoom } from "./camera.js";
import { Diorama } from "./diorama.js";
import { makeLand } from "./land.js";

/**
 * @import { Grid, Program } from "../api.js"
 * @import { Land } from "./land.js"
 * @import { Frame, View } from "./views.js"
 */

/** @type {WeakMap<Program, { key: string, grid: Grid, land: Land }>} Orbiting changes no sample, so the land is kept. */
const kept = new WeakMap();

/** @param {Frame} frame */
async function landFor({ subject, relief, grid: whole, ranges, detail, signal }) {
  const { scene, program, source } = subject;
  const time = program.usesTime ? scene.time : 0;
  const key = JSON.stringify([{ ...scene, time }, whole, ranges, state.relief, state.water, state.fit]);
  const grid = thinned(whole, Math.max(detail, 0.1));
  const last = kept.get(program);
  if (last?.key === key && last.grid.width >= grid.width) return last;

  const coloured = relief.program !== program;
  const [samples, heights] = await Promise.all([
    source.values(subject, grid, signal),
    coloured ? relief.source.values(relief, grid, signal) : null,
  ]);
  const land = heights
    ? makeLand(grid.width, { samples: heights, range: rangesFor(relief.program, heights)[0] }, { samples, ranges }, state)
    : makeLand(grid.width, { samples, range: ranges[0] }, null, state);
  kept.set(program, { key, grid, land });
  return { grid, land };
}

/** @type {View} */
export const terrain = {
  label: "Terrain",
  dimensions: 2,
  needsHeight: true,
  hint: "Drag to orbit, Shift-drag to pan, scroll to zoom",
  camera: ["x", "y", "span", "yaw", "pitch", "relief", "water"],
  grid: (size) => square(shortSide(size) > 900 ? 1025 : 513),
  bake: (side) => square(side),
  zoom: (factor, _, size) => zoom(factor, [size.width / 2, size.height / 2], size),

  drag([dx, dy], size, shift) {
    const [right, down] = [dx / shortSide(size), dy / shortSide(size)];
    if (!shift) {
      const yaw = rounded((state.yaw - 3 * right) % (2 * Math.PI), 5);
      return { yaw, pitch: clamp(rounded(state.pitch + 2 * down, 5), ...limits.pitch) };
    }
    const [cos, sin, near] = [Math.cos(state.yaw), Math.sin(state.yaw), down / Math.sin(state.pitch)];
    return moved(-(right * cos + near * sin) * state.span, -(near * cos - right * sin) * state.span);
  },

  async draw(frame) {
    const { size, detail } = frame;
    const { grid, land } = await landFor(frame);
    const diorama = new Diorama(land, Math.ceil(size.width * detail), Math.ceil(size.height * detail), state);
    const picture = canvasOf(diorama.render());
    return {
      paint: (context) => context.drawImage(picture, 0, 0, size.width, size.height),
      locate([x, y]) {
        const place = diorama.pick(x * detail, y * detail);
        return place && positionOf(grid, Math.round(place[0]), Math.round(place[1]));
      },
    };
  },
};
