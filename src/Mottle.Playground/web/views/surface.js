import { rounded, snapped } from "../numbers.js";
import { askPacket, Kept } from "../sources/packets.js";
import { rangesFor } from "../stage/levels.js";
import { state } from "../state.js";
import { ink } from "../theme.js";
import { limited, orbit, shortSide } from "./camera.js";
import { Camera, openStudio } from "./studio.js";
import { SURFACE_SHADERS } from "./surface-shaders.js";

/**
 * @import { Grid, Range } from "../api.js"
 * @import { Frame, View } from "./views.js"
 *
 * @typedef {object} Mesh
 * @property {ArrayBuffer[]} arrays Positions in a cube of side 1, normals, colours, indices, and the field less the level.
 * @property {{ side: number, triangles: number, seen: Range | null }} head `seen` spans the field's values in the cube.
 * @property {number} level
 */

const CELLS = 96;

/** @type {Kept<Mesh>} */
const kept = new Kept();

/** @type {(side: number) => Grid} The middle slice of a cube with this many samples along each edge. */
function cube(side) {
  const { boxX, boxY, boxZ, boxSpan } = state;
  const step = rounded(boxSpan / (side - 1), 9);
  return { width: side, height: side, origin: [rounded(boxX - boxSpan / 2, 15), rounded(boxY - boxSpan / 2, 15), boxZ], step: [step, step] };
}

/** @type {(range: Range) => number} The level that was chosen; or else 0 for a signed field, and the middle for any other. */
function levelIn([low, high]) {
  if (state.level !== "" && Number.isFinite(Number(state.level))) return Number(state.level);
  return low < 0 && high > 0 ? 0 : rounded((low + high) / 2, 3);
}

/** @type {(frame: Frame, level: number) => Promise<Mesh>} */
function meshFor({ subject, detail, signal }, level) {
  const cells = 16 * Math.max(2, Math.round((CELLS / 16) * detail));
  return kept.get(subject, [cube(2), level], cells, async () => ({
    level,
    ...(await askPacket("surface", { scene: subject.scene, grid: cube(cells + 1), level }, signal)),
  }));
}

/** @type {(mesh: Mesh, camera: Camera, detail: number) => Promise<CanvasImageSource>} */
function render(mesh, camera, detail) {
  const studio = openStudio();
  const { gl } = studio;
  const [positions, normals, colours, indices, values] = mesh.arrays;
  const attributes = [0, 1, 2];

  // The sun keeps its place beside the camera, so no side is left in the dark.
  return studio.shoot(SURFACE_SHADERS, { camera, sun: state.yaw - 0.9, detail }, (at) => {
    studio.load("textures", mesh, () => {
      const field = new Float32Array(values);
      const solid = new Uint8Array(field.length);
      for (let index = 0; index < field.length; index++) solid[index] = field[index] > 0 ? 255 : 0;
      const sides = [mesh.head.side, mesh.head.side, mesh.head.side];
      const textures = [
        studio.texture(0, sides, [gl.R16F, gl.RED, gl.FLOAT], field),
        studio.texture(1, sides, [gl.R8, gl.RED, gl.UNSIGNED_BYTE], solid),
      ];
      return () => textures.forEach((texture) => gl.deleteTexture(texture));
    });
    studio.load("mesh", mesh, () => {
      const buffers = [positions, normals, colours].map((contents, index) => {
        const buffer = studio.buffer(gl.ARRAY_BUFFER, contents);
        if (contents === colours) gl.vertexAttribPointer(index, 4, gl.UNSIGNED_BYTE, true, 0, 0);
        else gl.vertexAttribPointer(index, 3, gl.FLOAT, false, 0, 0);
        return buffer;
      });
      buffers.push(studio.buffer(gl.ELEMENT_ARRAY_BUFFER, indices));
      return () => buffers.forEach((buffer) => gl.deleteBuffer(buffer));
    });
    ["uField", "uSolid"].forEach((name, unit) => gl.uniform1i(at(name), unit));
    gl.uniform1i(at("uIsCut"), 1);
    gl.drawArrays(gl.TRIANGLES, 0, 36);
    gl.uniform1i(at("uIsCut"), 0);
    attributes.forEach((index) => gl.enableVertexAttribArray(index));
    gl.drawElements(gl.TRIANGLES, mesh.head.triangles * 3, gl.UNSIGNED_INT, 0);
    attributes.forEach((index) => gl.disableVertexAttribArray(index));
  });
}

/** @type {(context: CanvasRenderingContext2D, camera: Camera) => void} */
function paintEdges(context, camera) {
  const pixelOf = (/** @type {number} */ corner) => camera.project([1, 2, 4].map((bit) => (corner & bit ? 0.5 : -0.5)));
  for (let corner = 0; corner < 8; corner++) {
    for (const bit of [1, 2, 4].filter((each) => corner & each)) {
      context.moveTo(...pixelOf(corner));
      context.lineTo(...pixelOf(corner - bit));
    }
  }
  context.strokeStyle = ink("line");
  context.lineWidth = camera.size.ratio;
  context.stroke();
}

/** @param {Mesh} mesh */
function warningOf({ level, head: { triangles, seen } }) {
  if (triangles > 0) return "";
  const values = seen ? `runs from ${seen.map((end) => rounded(end, 3)).join(" to ")}` : "has no finite value";
  return `No surface: the field ${values} here, and does not cross ${level}`;
}

/** @type {View} Where the 3D field crosses a level, within a cube. Above the level is solid, and y is up. */
export const surface = {
  label: "Surface",
  dimensions: 3,
  needsHeight: true,
  onCpu: true,
  hint: "Drag to orbit, Shift-drag to move the cube, scroll to resize it",
  camera: ["boxX", "boxY", "boxZ", "boxSpan", "yaw", "pitch", "level"],
  grid: () => cube(CELLS + 1),
  bake: cube,
  thumbnail: cube,
  zoom: (factor) => ({ boxSpan: limited("boxSpan", rounded(state.boxSpan * factor, 3)) }),

  drag([dx, dy], size, shift) {
    if (!shift) return orbit([dx, dy], size);
    const [right, down] = [dx, dy].map((pixels) => (1.8 * pixels * state.boxSpan) / shortSide(size));
    const finest = 10 ** Math.floor(Math.log10(state.boxSpan / 1e3));
    /** @type {(key: "boxX" | "boxY" | "boxZ", by: number) => number} */
    const moved = (key, by) => limited(key, snapped(state[key] + by, finest));
    return { boxX: moved("boxX", -right * Math.cos(state.yaw)), boxY: moved("boxY", down), boxZ: moved("boxZ", right * Math.sin(state.yaw)) };
  },

  async draw(frame) {
    const { subject, relief, grid, size, detail, signal } = frame;
    const [levels] = relief.program === subject.program ? frame.ranges : rangesFor(relief.program, await relief.source.values(relief, grid, signal));
    const mesh = await meshFor(frame, levelIn(levels));
    const camera = new Camera({ target: [0, -0.04, 0], distance: 3.3, yaw: state.yaw, pitch: state.pitch }, size);
    const picture = await render(mesh, camera, detail);
    return {
      paint(context) {
        paintEdges(context, camera);
        context.drawImage(picture, 0, 0, size.width, size.height);
      },
      locate: () => null,
      level: mesh.level,
      levels,
      warning: warningOf(mesh),
    };
  },
};
