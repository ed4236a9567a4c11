import { curve } from "./curve.js";
import { image, slice } from "./image.js";
import { material } from "./material.js";
import { sphere } from "./sphere.js";
import { surface } from "./surface.js";
import { terrain } from "./terrain.js";
import { tiles } from "./tiles.js";

/**
 * @import { Grid, Program, Range } from "../api.js"
 * @import { Subject } from "../sources/source.js"
 * @import { State, ViewName } from "../state.js"
 *
 * @typedef {{ width: number, height: number, ratio: number }} Size In device pixels, `ratio` of them to a CSS pixel.
 * @typedef {[number, number]} Point In device pixels from the top left.
 *
 * @typedef {object} Frame What a view is asked to draw.
 * @property {Subject} subject
 * @property {Subject} relief The same field, or the height under its colours.
 * @property {Size} size
 * @property {Grid} grid
 * @property {Range[]} ranges The values that are black and white, in each channel.
 * @property {number} detail The share of full resolution that there is time for.
 * @property {AbortSignal} signal
 *
 * @typedef {object} Drawing
 * @property {(context: CanvasRenderingContext2D) => void} paint
 * @property {(point: Point) => number[] | null} locate The position in the field that a pixel shows.
 * @property {string} [remark] Said in place of the view's hint.
 * @property {string} [warning] What is amiss with the picture.
 * @property {boolean} [seamless] Whether the recipe was made to tile.
 * @property {number} [level] Where a surface was cut, and `levels` the range that it could be cut in.
 * @property {Range} [levels]
 *
 * @typedef {object} View
 * @property {string} label
 * @property {string} hint How to move about.
 * @property {number} dimensions
 * @property {boolean} [needsHeight]
 * @property {boolean} [onCpu] Whether the library gives all its samples, so that it needs no shader of the recipe.
 * @property {(keyof State)[]} camera What "Reset view" resets.
 * @property {(keyof State)[]} [settings] What else the picture depends on.
 * @property {(size: Size, program: Program) => Grid} grid The samples on show.
 * @property {(side: number, program: Program) => Grid} bake The samples of a file this many wide.
 * @property {(side: number, program: Program) => Grid} [thumbnail] The samples of a step's picture, if not the image's middle square.
 * @property {(frame: Frame) => Promise<Drawing>} draw
 * @property {(by: Point, size: Size, shift: boolean) => Partial<State>} drag
 * @property {(factor: number, at: Point, size: Size) => Partial<State>} zoom A factor above 1 shows more.
 */

/** @type {Record<ViewName, View>} */
export const views = { image, curve, slice, terrain, sphere, tiles, material, surface };
