// Draws the .glb files of `mottle render` from above, lit by their own normals, as a PPM on standard output.
// usage: node scripts/draw-surface.mjs WIDTH HEIGHT FILE... [TEXTURE.ppm]
import { readFileSync } from "node:fs";

/** @typedef {{ points: number[][], normals: number[][], uvs: number[][] | null, indices: Uint32Array }} Mesh */

const RIGHT = [0.8, 0, -0.6], UP = [-0.3, 0.866, -0.4], TOWARDS = [0.52, 0.5, 0.693], SUN = [-0.2, 0.8, 0.566];
const GRASS = [118, 160, 84], ROCK = [172, 160, 146], INSIDE = [46, 42, 46];

/** @type {(a: number[], b: number[]) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(path: string) => Mesh} */
function read(path) {
  const file = readFileSync(path), length = file.readUInt32LE(12);
  const gltf = JSON.parse(file.toString("utf8", 20, 20 + length));
  /** @param {number} accessor */
  const bytes = (accessor) => {
    const { byteOffset = 0, byteLength } = gltf.bufferViews[gltf.accessors[accessor].bufferView];
    return new Uint8Array(file.subarray(28 + length + byteOffset).subarray(0, byteLength)).buffer;
  };
  /** @param {number} accessor */
  const vectors = (accessor, n = 3) => {
    const floats = new Float32Array(bytes(accessor));
    return Array.from({ length: floats.length / n }, (_, i) => [...floats.subarray(n * i, n * i + n)]);
  };
  const { attributes, indices } = gltf.meshes[0].primitives[0];
  const points = vectors(attributes.POSITION).map((point) => [dot(point, RIGHT), -dot(point, UP), dot(point, TOWARDS)]);
  const uvs = attributes.TEXCOORD_0 === undefined ? null : vectors(attributes.TEXCOORD_0, 2);
  return { points, normals: vectors(attributes.NORMAL), uvs, indices: new Uint32Array(bytes(indices)) };
}

/** Scales the meshes to fill the picture. @param {Mesh[]} meshes */
function fit(meshes) {
  const points = meshes.flatMap((mesh) => mesh.points);
  const low = [0, 1].map((axis) => points.reduce((least, point) => Math.min(least, point[axis]), Infinity));
  const high = [0, 1].map((axis) => points.reduce((most, point) => Math.max(most, point[axis]), -Infinity));
  const scale = 0.96 * Math.min(width / (high[0] - low[0]), height / (high[1] - low[1]));
  for (const point of points) {
    point[0] = (point[0] - (low[0] + high[0]) / 2) * scale + width / 2;
    point[1] = (point[1] - (low[1] + high[1]) / 2) * scale + height / 2;
  }
}

/** A square, 8-bit PPM, as its nearest pixel to a UV. @type {(path: string) => (uv: number[]) => number[]} */
function readTexture(path) {
  const file = readFileSync(path), side = Number(file.toString("latin1", 0, 20).split(/\s/)[1]), bytes = file.subarray(-3 * side * side);
  return (uv) => {
    const [column, row] = uv.map((share) => Math.round(share * (side - 1))), start = 3 * (row * side + column);
    return [...bytes.subarray(start, start + 3)];
  };
}

/** Without a texture, level ground is grass. @type {(normal: number[], uv: number[] | null) => number[]} */
function shade(normal, uv) {
  const grass = Math.min(Math.max((normal[1] - 0.72) * 8, 0), 1), light = 0.4 + 0.7 * Math.max(dot(normal, SUN), 0);
  const colour = texture && uv ? texture(uv) : ROCK.map((rock, channel) => rock + (GRASS[channel] - rock) * grass);
  return colour.map((channel) => channel * light);
}

/** @type {(corners: number[][], weights: number[]) => number[]} */
const blend = (corners, weights) => corners[0].map((_, axis) => dot(weights, corners.map((corner) => corner[axis])));

/** Twice the signed area of a triangle in the picture. @type {(a: number[], b: number[], c: number[]) => number} */
const area = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** A triangle that faces away is dark, so a hole or a wrong winding shows. @type {(corners: number[][], normals: number[][], uvs: number[][] | null) => void} */
function draw([a, b, c], normals, uvs) {
  const whole = area(a, b, c);
  for (let y = Math.ceil(Math.min(a[1], b[1], c[1])); y <= Math.max(a[1], b[1], c[1]); y++) {
    for (let x = Math.ceil(Math.min(a[0], b[0], c[0])); x <= Math.max(a[0], b[0], c[0]); x++) {
      const weights = [area([x, y], b, c) / whole, area(a, [x, y], c) / whole, area(a, b, [x, y]) / whole];
      const depth = dot(weights, [a[2], b[2], c[2]]), pixel = y * width + x;
      if (Math.min(...weights) >= 0 && depth > depths[pixel]) {
        depths[pixel] = depth;
        pixels.set(whole > 0 ? INSIDE : shade(blend(normals, weights), uvs && blend(uvs, weights)), 3 * pixel);
      }
    }
  }
}

const [width, height] = process.argv.slice(2, 4).map(Number), files = process.argv.slice(4);
const meshes = files.filter((path) => path.endsWith(".glb")).map(read), [texture] = files.filter((path) => path.endsWith(".ppm")).map(readTexture);
const pixels = new Uint8ClampedArray(3 * width * height).fill(255), depths = new Float32Array(width * height).fill(-Infinity);
fit(meshes);
for (const { points, normals, uvs, indices } of meshes) {
  for (let i = 0; i < indices.length; i += 3) {
    const corners = [...indices.subarray(i, i + 3)];
    draw(corners.map((corner) => points[corner]), corners.map((corner) => normals[corner]), uvs && corners.map((corner) => uvs[corner]));
  }
}

process.stdout.write(Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), new Uint8Array(pixels.buffer)]));
