import { messageOf } from "../api.js";
import { canvasOf } from "../dom.js";
import { askPacket, Kept } from "../sources/packets.js";
import { thinned } from "../sources/source.js";
import { rangesFor } from "../stage/levels.js";
import { state } from "../state.js";
import { moved, orbit, positionOf, shortSide, square, zoom } from "./camera.js";
import { Diorama } from "./diorama.js";
import { makeLand } from "./land.js";
import { castShadows, plant } from "./trees.js";

/**
 * @import { Grid, Program } from "../api.js"
 * @import { Land } from "./land.js"
 * @import { Trees } from "./trees.js"
 * @import { Frame, View } from "./views.js"
 */

/** In place of an output's name: the density is the field on show. */
export const ON_SHOW = "*";

/** @type {Kept<{ grid: Grid, land: Land, trees: Trees | null, warning: string }>} */
const kept = new Kept();

/**
 * The output that points are scattered by; empty for the field on show, and null for no points.
 * @param {Program | undefined} program
 */
export function densityOf(program) {
  if (state.scatter === ON_SHOW) return program?.channels === 1 ? "" : null;
  return program?.masks.includes(state.scatter) ? state.scatter : null;
}

/** @type {(frame: Frame) => Promise<{ trees: Trees | null, warning: string }>} The land is still drawn if they cannot be. */
async function treesFor({ subject: { program, scene }, grid, signal }) {
  const [density, { spacing, span }] = [densityOf(program), state];
  if (density === null) return { trees: null, warning: "" };
  try {
    const { arrays } = await askPacket("points", { scene: { ...scene, output: density || scene.output }, grid, spacing }, signal);
    return { trees: { points: new Float32Array(arrays[0]), spacing: spacing / span }, warning: "" };
  } catch (error) {
    signal.throwIfAborted();
    return { trees: null, warning: `No points: ${messageOf(error)}` };
  }
}

/** @param {Frame} frame */
function landFor(frame) {
  const { subject, relief, grid: whole, ranges, detail, signal } = frame;
  const grid = thinned(whole, Math.max(detail, 0.1));
  const look = { relief: state.relief, water: state.water };
  return kept.get(subject, [whole, ranges, look, state.fit, state.scatter, state.spacing], grid.width, async () => {
    const [samples, heights, { trees, warning }] = await Promise.all([
      subject.source.values(subject, grid, signal),
      relief.program === subject.program ? null : relief.source.values(relief, grid, signal),
      treesFor(frame),
    ]);
    const land = heights
      ? makeLand(grid.width, { samples: heights, range: rangesFor(relief.program, heights)[0] }, { samples, ranges }, look)
      : makeLand(grid.width, { samples, range: ranges[0] }, null, look);
    if (trees) castShadows(land, trees);
    return { grid, land, trees, warning };
  });
}

/** @type {View} */
export const terrain = {
  label: "Terrain",
  dimensions: 2,
  needsHeight: true,
  hint: "Drag to orbit, Shift-drag to pan, scroll to zoom",
  camera: ["x", "y", "span", "yaw", "pitch", "relief", "water"],
  settings: ["scatter", "spacing"],
  grid: (size) => square(shortSide(size) > 900 ? 1025 : 513),
  bake: (side) => square(side),
  zoom: (factor, _, size) => zoom(factor, [size.width / 2, size.height / 2], size),

  drag([dx, dy], size, shift) {
    if (!shift) return orbit([dx, dy], size);
    const [right, down] = [dx / shortSide(size), dy / shortSide(size)];
    const [cos, sin, near] = [Math.cos(state.yaw), Math.sin(state.yaw), down / Math.sin(state.pitch)];
    return moved(-(right * cos + near * sin) * state.span, -(near * cos - right * sin) * state.span);
  },

  async draw(frame) {
    const { size, detail } = frame;
    const { grid, land, trees, warning } = await landFor(frame);
    const diorama = new Diorama(land, Math.ceil(size.width * detail), Math.ceil(size.height * detail), state);
    const pixels = diorama.render();
    if (trees) plant(diorama, pixels, trees);
    const picture = canvasOf(pixels);
    return {
      warning,
      remark: trees ? `${(trees.points.length / 3).toLocaleString("en")} points. ${terrain.hint}` : "",
      paint: (context) => context.drawImage(picture, 0, 0, size.width, size.height),
      locate([x, y]) {
        const place = diorama.pick(x * detail, y * detail);
        return place && positionOf(grid, Math.round(place[0]), Math.round(place[1]));
      },
    };
  },
};
