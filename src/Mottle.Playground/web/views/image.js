import { thinned } from "../sources/source.js";
import { state } from "../state.js";
import { centred, pan, pixelStep, positionOf, square, zoom } from "./camera.js";

/** @import { View } from "./views.js" */

/**
 * A flat picture with one sample to a pixel.
 * @param {string} label
 * @param {2 | 3} dimensions
 * @returns {View}
 */
function plane(label, dimensions) {
  const depth = () => (dimensions === 3 ? state.z : 0);
  return {
    label,
    dimensions,
    hint: "Drag to pan, scroll to zoom",
    camera: ["x", "y", "z", "span"],
    grid: (size) => centred(size.width, size.height, pixelStep(size), depth()),
    bake: (side) => square(side, depth()),
    thumbnail: (side) => square(side, depth()),
    drag: pan,
    zoom,

    async draw({ subject, grid, ranges, detail, signal }) {
      const picture = await subject.source.picture(subject, thinned(grid, detail), ranges, signal);
      return {
        paint: (context) => context.drawImage(picture, 0, 0, grid.width, grid.height),
        locate: ([x, y]) => positionOf(grid, Math.floor(x), Math.floor(y)),
      };
    },
  };
}

export const image = plane("Image", 2);
export const slice = plane("3D slice", 3);
