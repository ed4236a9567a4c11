import { canvasOf } from "../dom.js";
import { clamp, rounded } from "../numbers.js";
import { thinned } from "../sources/source.js";
import { state } from "../state.js";
import { limited, shortSide, tilted, turned } from "./camera.js";

/**
 * @import { Grid } from "../api.js"
 * @import { View } from "./views.js"
 */

const MOST_SAMPLES = 2048;

/** Right, down and out of the screen, for a viewer above the state's longitude and latitude. North is +y, as in a baked map. */
function basis() {
  const [cosLon, sinLon] = [Math.cos(state.longitude), Math.sin(state.longitude)];
  const [cosLat, sinLat] = [Math.cos(state.latitude), Math.sin(state.latitude)];
  return [cosLon, 0, -sinLon, sinLat * sinLon, -cosLat, sinLat * cosLon, cosLat * sinLon, sinLat, cosLat * cosLon];
}

/** @type {(side: number) => Grid} */
function disc(side) {
  const globe = { radius: state.radius, basis: basis() };
  return { width: side, height: side, origin: [1 / side - 1, 1 / side - 1, 0], step: [2 / side, 2 / side], globe };
}

/** The shade of a ball lit from the upper left, as black of varying opacity to lay over the picture. */
function makeShade(side = 512) {
  const shade = new ImageData(side, side);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const [x, y] = [((pixel % side) * 2 + 1) / side - 1, (Math.floor(pixel / side) * 2 + 1) / side - 1];
    const facing = -0.42 * x - 0.46 * y + 0.78 * Math.sqrt(Math.max(0, 1 - x * x - y * y));
    shade.data[pixel * 4 + 3] = 255 * 0.88 * (1 - clamp((facing + 0.3) / 1.25, 0, 1));
  }
  return canvasOf(shade);
}

/** @type {HTMLCanvasElement | undefined} */
let shadeCanvas;

/** @type {View} The 3D field where a sphere around the origin cuts it. */
export const sphere = {
  label: "Sphere",
  dimensions: 3,
  hint: "Drag to turn, scroll to change the radius",
  camera: ["longitude", "latitude", "radius"],
  grid: (size) => disc(clamp(Math.round(shortSide(size) * 0.88), 1, MOST_SAMPLES)),
  bake: (side) => ({ ...disc(side), height: side >> 1 }),
  thumbnail: disc,
  zoom: (factor) => ({ radius: limited("radius", rounded(state.radius * factor, 4)) }),

  drag: ([dx, dy], size) => ({
    longitude: turned("longitude", (-2.3 * dx) / shortSide(size)),
    latitude: tilted("latitude", (2.3 * dy) / shortSide(size)),
  }),

  async draw({ subject, grid, ranges, detail, size, signal }) {
    const side = grid.width;
    const [left, top] = [Math.round((size.width - side) / 2), Math.round((size.height - side) / 2)];
    const picture = await subject.source.picture(subject, thinned(grid, detail), ranges, signal);
    return {
      paint(context) {
        context.drawImage(picture, left, top, side, side);
        context.globalCompositeOperation = "source-atop";
        context.drawImage((shadeCanvas ??= makeShade()), left, top, side, side);
        context.globalCompositeOperation = "destination-in";
        context.arc(left + side / 2, top + side / 2, side / 2, 0, 2 * Math.PI);
        context.fill();
      },

      locate([x, y]) {
        const [right, down] = [((x - left) * 2) / side - 1, ((y - top) * 2) / side - 1];
        const out = Math.sqrt(1 - right * right - down * down);
        if (!grid.globe || Number.isNaN(out)) return null;
        const { radius, basis: axes } = grid.globe;
        return [0, 1, 2].map((axis) => radius * (axes[axis] * right + axes[axis + 3] * down + axes[axis + 6] * out));
      },
    };
  },
};
