import { call } from "../api.js";
import { byId, contextOf } from "../dom.js";
import { thinned } from "../sources/source.js";
import { panes } from "../stage/stage.js";
import { state } from "../state.js";
import { ink, labelFont } from "../theme.js";

/**
 * @import { Format } from "../api.js"
 * @import { FileRequest } from "./file-choices.js"
 */

const SIDE = 400;
const MOST_OUTPUTS = 9;
const CAPTION = 22;

const proof = byId("proof", HTMLCanvasElement);

export const clearProof = () => contextOf(proof).reset();

/**
 * Bakes a file small, since a square, a normal map or a map of the sphere is not what the view shows.
 * @param {FileRequest} request
 * @param {Format} kind
 * @param {string[]} outputs Those that get a file each.
 * @param {AbortSignal} signal
 */
export async function showProof(request, { name, sort }, outputs, signal) {
  if (sort === "surface" || sort === "points") return show(panes[state.active].canvas);

  const format = ["opengl", "directx", "sheet"].includes(name) ? name : "image";
  const bake = async (/** @type {number} */ side, /** @type {object} */ change) => {
    const cell = side / (name === "sheet" ? Math.ceil(Math.sqrt(request.frames)) : 1);
    const grid = thinned(request.grid, cell / Math.max(request.grid.width, request.grid.height));
    const picture = await createImageBitmap(await (await call("bake", { ...request, format, grid, ...change }, signal)).blob());
    signal.throwIfAborted();
    return picture;
  };
  if (outputs.length === 0) return show(await bake(SIDE, {}));

  const shown = outputs.slice(0, MOST_OUTPUTS);
  const columns = Math.ceil(Math.sqrt(shown.length));
  const cell = Math.floor(SIDE / columns);
  const context = contextOf(Object.assign(proof, { width: SIDE, height: Math.ceil(shown.length / columns) * (cell + CAPTION) }));
  for (const [index, output] of shown.entries()) {
    const picture = await bake(cell - 8, { scene: { ...request.scene, output }, everyOutput: false, range: null, ranges: null });
    const [left, top] = [(index % columns) * cell, Math.floor(index / columns) * (cell + CAPTION)];
    context.drawImage(picture, left, top + CAPTION);
    Object.assign(context, { font: labelFont(1.2), fillStyle: ink("muted") }).fillText(output, left, top + CAPTION - 6, cell - 8);
  }
}

/** @param {HTMLCanvasElement | ImageBitmap} picture */
function show(picture) {
  contextOf(Object.assign(proof, { width: picture.width, height: picture.height })).drawImage(picture, 0, 0);
}
