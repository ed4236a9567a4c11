import { rounded } from "../numbers.js";
import { askPacket, Kept } from "../sources/packets.js";
import { state } from "../state.js";
import { limited, shortSide, tilted, turned } from "./camera.js";
import { BALL_RADIUS, MATERIAL_SHADERS } from "./material-shaders.js";
import { Camera, openStudio } from "./studio.js";
import { periodOf, tiles } from "./tiles.js";

/**
 * @import { Frame, View } from "./views.js"
 *
 * @typedef {object} Maps One tile of a material.
 * @property {number[]} sides
 * @property {ArrayBuffer[]} arrays Albedo and alpha; normal, roughness and metal; height and occlusion.
 * @property {{ used: string[], opacity: number, seam: string | null }} head `seam` is why the recipe could not be made to tile.
 */

/** @type {Record<string, { label: string, ball: boolean, floor: number, height: number, distance: number }>} `floor` is in tiles. */
export const SHAPES = {
  both: { label: "Sphere on plane", ball: true, floor: 5, height: 0.52, distance: 3.5 },
  sphere: { label: "Sphere", ball: true, floor: 0, height: BALL_RADIUS, distance: 2.8 },
  plane: { label: "Plane", ball: false, floor: 3, height: -0.25, distance: 6 },
};

/** Along each side of the grid that is bent into either shape. Its vertices can be counted in 16 bits. */
const CELLS = 254;

/** @type {Kept<Maps>} */
const kept = new Kept();

/** @param {Frame} frame */
function mapsFor({ subject, grid, detail, signal }) {
  const period = periodOf(subject.program);
  const share = detail > 0.7 ? 1 : detail > 0.35 ? 0.5 : 0.25;
  return kept.get(subject, [period, grid.width], share, async () => {
    const sides = [grid.width, grid.height].map((side) => Math.ceil(side * share));
    return { sides, ...(await askPacket("maps", { scene: subject.scene, width: sides[0], height: sides[1], period }, signal)) };
  });
}

/** @param {number} cells */
function gridOfTriangles(cells) {
  const indices = new Uint16Array(cells * cells * 6);
  for (let cell = 0; cell < cells * cells; cell++) {
    const corner = cell + Math.floor(cell / cells);
    indices.set([corner, corner + cells + 1, corner + 1, corner + 1, corner + cells + 1, corner + cells + 2], cell * 6);
  }
  return indices;
}

/** @type {(maps: Maps, frame: Frame) => Promise<CanvasImageSource>} */
function render(maps, { subject, size, detail }) {
  const studio = openStudio();
  const { gl } = studio;
  const { ball, floor, height, distance } = SHAPES[Object.hasOwn(SHAPES, state.shape) ? state.shape : "both"];

  // A plane by itself is seen from higher up.
  const pitch = ball ? state.tilt : Math.sqrt((state.tilt * Math.PI) / 2);
  const camera = new Camera({ target: [0, height, 0], distance: distance * state.away, yaw: state.turn, pitch }, size);
  const cells = detail < 0.6 ? CELLS / 2 : CELLS;
  const period = periodOf(subject.program);

  return studio.shoot(MATERIAL_SHADERS, { camera, sun: state.sun, detail }, (at) => {
    studio.load("textures", maps, () => {
      const [albedo, finish, relief] = maps.arrays;
      const textures = [
        studio.texture(0, maps.sides, [gl.SRGB8_ALPHA8, gl.RGBA, gl.UNSIGNED_BYTE], new Uint8Array(albedo)),
        studio.texture(1, maps.sides, [gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE], new Uint8Array(finish)),
        studio.texture(2, maps.sides, [gl.RG16F, gl.RG, gl.HALF_FLOAT], new Uint16Array(relief)),
      ];
      return () => textures.forEach((texture) => gl.deleteTexture(texture));
    });
    studio.load("mesh", cells, () => {
      const indices = studio.buffer(gl.ELEMENT_ARRAY_BUFFER, gridOfTriangles(cells));
      return () => gl.deleteBuffer(indices);
    });
    ["uAlbedo", "uFinish", "uRelief"].forEach((name, unit) => gl.uniform1i(at(name), unit));
    gl.uniform1i(at("uCells"), cells);
    gl.uniform1i(at("uHasNormal"), Number(maps.head.used.includes("normal")));
    gl.uniform1f(at("uDepth"), state.depth);
    gl.uniform1f(at("uSide"), floor);
    gl.uniform1f(at("uBallOpacity"), maps.head.opacity);

    // An oblong tile keeps its shape, as nearly as a whole number of them round the ball allows.
    const across = Math.min(period[0] / period[1], 1);
    gl.uniform2f(at("uTile"), 4 / Math.round(4 / across), Math.min(period[1] / period[0], 1));

    // From back to front, for what is see-through: the floor, the inside of the ball, and its outside.
    gl.enable(gl.CULL_FACE);
    const passes = [floor > 0 && "floor", ball && maps.head.opacity < 1 && "inside", ball && "outside"];
    for (const pass of passes.filter(Boolean)) {
      gl.uniform1i(at("uIsBall"), Number(pass !== "floor"));
      gl.uniform1i(at("uUnderBall"), Number(pass === "floor" && ball));
      gl.cullFace(pass === "inside" ? gl.FRONT : gl.BACK);
      gl.drawElements(gl.TRIANGLES, cells * cells * 6, gl.UNSIGNED_SHORT, 0);
    }
    gl.disable(gl.CULL_FACE);
  });
}

/** @type {View} The outputs as an engine would light their textures. */
export const material = {
  label: "Material",
  dimensions: 2,
  onCpu: true,
  hint: "Drag to orbit, Shift-drag to move the light",
  camera: ["tile", "turn", "tilt", "away", "sun", "depth"],
  settings: ["shape"],
  grid: (size, program) => tiles.bake(shortSide(size) > 900 || state.away < 0.7 ? 1024 : 512, program),
  bake: tiles.bake,
  thumbnail: tiles.thumbnail,
  zoom: (factor) => ({ away: limited("away", rounded(state.away * factor, 4)) }),

  drag([dx, dy], size, shift) {
    const [across, down] = [(3 * dx) / shortSide(size), (2 * dy) / shortSide(size)];
    return shift ? { sun: turned("sun", across) } : { turn: turned("turn", -across), tilt: tilted("tilt", down) };
  },

  async draw(frame) {
    const maps = await mapsFor(frame);
    const picture = await render(maps, frame);
    const { used, seam } = maps.head;
    return {
      paint: (context) => context.drawImage(picture, 0, 0, frame.size.width, frame.size.height),
      locate: () => null,
      seamless: seam === null,
      warning: seam === null ? "" : `It cannot tile, so it has seams: ${seam}`,
      remark: used.length > 0 ? "" : "Add outputs: albedo, height, normal, roughness, alpha",
    };
  },
};
