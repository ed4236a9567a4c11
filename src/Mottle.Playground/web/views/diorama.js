/** @import { Land } from "./land.js" */

/** The block under the lowest ground, in units of the square's side. */
const PLINTH = 0.025;
const WALL = [92, 90, 88];

/**
 * A parallel projection of land as a cut-out block. Each column of pixels sees one straight line across the map, which is
 * walked from front to back: ground shows wherever it rises above all that came before. That needs no GPU and no mesh.
 */
export class Diorama {
  /**
   * @param {Land} land
   * @param {number} width
   * @param {number} height
   * @param {{ yaw: number, pitch: number, relief: number }} camera
   */
  constructor(land, width, height, { yaw, pitch, relief }) {
    this.land = land;
    this.width = width;
    this.height = height;
    /** How far towards the viewer the ground in each pixel lies, once it is rendered. */
    this.depths = new Float32Array(width * height).fill(-Infinity);
    this.cos = Math.cos(yaw);
    this.sin = Math.sin(yaw);

    // The block fits at any yaw, so that it keeps its size as it turns.
    const tall = Math.SQRT2 * Math.sin(pitch) + (relief + PLINTH) * Math.cos(pitch);
    this.scale = 0.96 * Math.min(width / Math.SQRT2, height / tall);
    this.depthScale = this.scale * Math.sin(pitch);
    this.heightScale = this.scale * Math.cos(pitch);
    this.horizon = height / 2 + ((land.lowest + land.highest - PLINTH) / 2) * this.heightScale;
  }

  render() {
    const image = new ImageData(this.width, this.height);
    for (let column = 0; column < this.width; column++) this.#walk(column, image.data, -Infinity);
    return image;
  }

  /**
   * The place on the map, in samples, that a pixel shows.
   * @param {number} column
   * @param {number} row
   */
  pick(column, row) {
    return this.#walk(Math.floor(column), null, row);
  }

  /**
   * Where the ground at a place on the unit square is seen, and how far towards the viewer it lies.
   * @param {number} x
   * @param {number} y
   */
  place(x, y) {
    const { cells, side } = this.land;
    const depth = (x - 0.5) * this.sin + (y - 0.5) * this.cos;
    const ground = cells[(Math.round(y * (side - 1)) * side + Math.round(x * (side - 1))) * 4];
    return {
      column: this.width / 2 + ((x - 0.5) * this.cos - (y - 0.5) * this.sin) * this.scale,
      row: this.horizon + depth * this.depthScale - ground * this.heightScale,
      depth,
    };
  }

  /**
   * Where a column's line enters and leaves the square, as distances towards the viewer.
   * @param {number} across
   */
  #crossing(across) {
    const { cos, sin } = this;
    const xs = [(-0.5 - across * cos) / sin, (0.5 - across * cos) / sin];
    const ys = [(-0.5 + across * sin) / cos, (0.5 + across * sin) / cos];
    const [nearX, nearY] = [Math.max(...xs), Math.max(...ys)];
    const wallLight = nearX < nearY ? 1 - 0.3 * Math.sign(sin) : 0.95 + 0.25 * Math.sign(cos);
    return { near: Math.min(nearX, nearY), far: Math.max(Math.min(...xs), Math.min(...ys)), wallLight };
  }

  /**
   * Walks one column, painting it if there are pixels, and stops at the ground that covers `wantedRow`.
   * @param {number} column
   * @param {Uint8ClampedArray | null} pixels
   * @param {number} wantedRow
   * @returns {[number, number] | null}
   */
  #walk(column, pixels, wantedRow) {
    const { cos, sin, horizon, depthScale, heightScale, width } = this;
    const { cells, side, lowest } = this.land;
    const across = (column + 0.5 - width / 2) / this.scale;
    const { near, far, wallLight } = this.#crossing(across);
    if (!(near > far)) return null;

    // Rows are fractional, and each pixel sums what covers it, which smooths the outlines.
    let top = Math.min(horizon + near * depthScale - (lowest - PLINTH) * heightScale, this.height);
    let [red, green, blue, covered] = [0, 0, 0, 0];
    const steps = Math.ceil((near - far) * Math.max(depthScale, side));
    for (let step = 0; step <= steps && top > 0; step++) {
      const depth = near + ((far - near) * step) / steps;
      const x = Math.min(Math.max((across * cos + depth * sin + 0.5) * (side - 1), 0), side - 1.001);
      const y = Math.min(Math.max((depth * cos - across * sin + 0.5) * (side - 1), 0), side - 1.001);
      const cell = ((y | 0) * side + (x | 0)) * 4;
      const u = x - (x | 0);
      const v = y - (y | 0);
      const row = Math.max(horizon + depth * depthScale - blend(cells, cell, side, u, v) * heightScale, 0);
      if (row >= top) continue;
      if (row <= wantedRow) return step > 0 ? [x, y] : null;
      if (!pixels) continue;

      const r = step > 0 ? blend(cells, cell + 1, side, u, v) : WALL[0] * wallLight;
      const g = step > 0 ? blend(cells, cell + 2, side, u, v) : WALL[1] * wallLight;
      const b = step > 0 ? blend(cells, cell + 3, side, u, v) : WALL[2] * wallLight;
      while (top > row) {
        const pixelRow = Math.ceil(top) - 1;
        const share = top - Math.max(row, pixelRow);
        red += r * share;
        green += g * share;
        blue += b * share;
        covered += share;
        const at = (pixelRow * width + column) * 4;
        pixels[at] = red / covered;
        pixels[at + 1] = green / covered;
        pixels[at + 2] = blue / covered;
        pixels[at + 3] = 255 * covered;
        this.depths[at / 4] = depth;
        top = Math.max(row, pixelRow);
        if (top === pixelRow) red = green = blue = covered = 0;
      }
    }
    return null;
  }
}

/** @type {(cells: Float32Array, at: number, side: number, u: number, v: number) => number} Bilinear interpolation. */
function blend(cells, at, side, u, v) {
  const below = at + side * 4;
  return (cells[at] * (1 - u) + cells[at + 4] * u) * (1 - v) + (cells[below] * (1 - u) + cells[below + 4] * u) * v;
}
