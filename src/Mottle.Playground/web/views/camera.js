import { clamp, rounded, snapped } from "../numbers.js";
import { state } from "../state.js";

/**
 * @import { Grid, Range } from "../api.js"
 * @import { State } from "../state.js"
 * @import { Point, Size } from "./views.js"
 */

/** @type {Record<string, Range>} How far each number of the state may go. A field's bounds hold to 1e15. */
export const limits = {
  x: [-1e15, 1e15],
  span: [1e-6, 1e15],
  tile: [0, 1e9],
  tileX: [-1, 2],
  tileY: [-1, 2],
  tileSpan: [0.5, 4],
  pitch: [0.12, Math.PI / 2],
  relief: [0, 1],
  water: [0, 1],
  spacing: [1e-6, 1e12],
  tilt: [0.05, Math.PI / 2],
  away: [0.35, 2.5],
  depth: [0, 0.15],
  boxSpan: [1e-3, 1e9],
  latitude: [-Math.PI / 2, Math.PI / 2],
  radius: [0.001, 1e9],
};

/** @type {(key: keyof State, value: number) => number} One that has no limits of its own has those of a position. */
export const limited = (key, value) => clamp(value, ...(limits[key] ?? limits.x));

/** @type {(key: "yaw" | "turn" | "sun" | "longitude", by: number) => number} An angle of the state, after so many more radians. */
export const turned = (key, by) => rounded((state[key] + by) % (2 * Math.PI), 5);

/** @type {(key: "pitch" | "tilt" | "latitude", by: number) => number} */
export const tilted = (key, by) => limited(key, rounded(state[key] + by, 5));

/** @type {(size: Size) => number} */
export const shortSide = ({ width, height }) => Math.min(width, height);

/**
 * World units to a pixel, kept to a few digits so that the command line for the view is short and exact.
 * @param {Size} size
 */
export const pixelStep = (size) => rounded(state.span / shortSide(size), 3);

/**
 * A grid around the camera's centre. Its samples lie on multiples of the step, so fine detail holds still in a pan.
 * @param {number} width
 * @param {number} height
 * @param {number} step
 * @param {number} [z]
 * @returns {Grid}
 */
export function centred(width, height, step, z = 0) {
  const first = (/** @type {number} */ centre, /** @type {number} */ count) => snapped(centre - (count >> 1) * step, step);
  return { width, height, origin: [first(state.x, width), first(state.y, height), z], step: [step, step] };
}

/**
 * The square in the middle of the view. An odd side is a heightmap's, whose last row lies on the far edge.
 * @param {number} side
 * @param {number} [z]
 */
export const square = (side, z) => centred(side, side, rounded(state.span / (side - (side % 2)), 9), z);

/**
 * Where a sample lies.
 * @param {Grid} grid
 * @param {number} column
 * @param {number} row
 */
export const positionOf = ({ origin, step }, column, row) => [origin[0] + column * step[0], origin[1] + row * step[1], origin[2]];

/**
 * The centre after a move by so many world units.
 * @param {number} dx
 * @param {number} dy
 * @param {number} [span]
 */
export function moved(dx, dy, span = state.span) {
  const finest = 10 ** Math.floor(Math.log10(span / 1e5));
  return { x: limited("x", snapped(state.x + dx, finest)), y: limited("y", snapped(state.y + dy, finest)) };
}

/** @type {(by: Point, size: Size) => { x: number, y: number }} */
export const pan = ([dx, dy], size) => moved(-dx * pixelStep(size), -dy * pixelStep(size));

/** @type {(by: Point, size: Size) => { yaw: number, pitch: number }} */
export const orbit = ([dx, dy], size) => ({ yaw: turned("yaw", (-3 * dx) / shortSide(size)), pitch: tilted("pitch", (2 * dy) / shortSide(size)) });

/**
 * Zooms so that what is under the pointer stays there.
 * @param {number} factor
 * @param {Point} at
 * @param {Size} size
 */
export function zoom(factor, [x, y], size) {
  const span = limited("span", rounded(state.span * factor, 4));
  const shift = (state.span - span) / shortSide(size);
  return { span, ...moved((x - size.width / 2) * shift, (y - size.height / 2) * shift, span) };
}
