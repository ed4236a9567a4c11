// Draws the .glb files of `mottle render --level` from above, lit by their own normals, as a PPM on standard output.
// usage: node scripts/draw-surface.mjs WIDTH HEIGHT FILE...
import { readFileSync } from "node:fs";

/** @typedef {{ points: number[][], normals: number[][], indices: Uint32Array }} Mesh */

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
  const vectors = (accessor) => {
    const floats = new Float32Array(bytes(accessor));
    return Array.from({ length: floats.length / 3 }, (_, i) => [...floats.subarray(3 * i, 3 * i + 3)]);
  };
  const { attributes, indices } = gltf.meshes[0].primitives[0];
  const points = vectors(attributes.POSITION).map((point) => [dot(point, RIGHT), -dot(point, UP), dot(point, TOWARDS)]);
  return { points, normals: vectors(attributes.NORMAL), indices: new Uint32Array(bytes(indices)) };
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

/** @type {(normal: number[]) => number[]} */
function shade(normal) {
  const grass = Math.min(Math.max((normal[1] - 0.72) * 8, 0), 1), light = 0.4 + 0.7 * Math.max(dot(normal, SUN), 0);
  return ROCK.map((rock, channel) => (rock + (GRASS[channel] - rock) * grass) * light);
}

/** Twice the signed area of a triangle in the picture. @type {(a: number[], b: number[], c: number[]) => number} */
const area = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** A triangle that faces away is dark, so a hole or a wrong winding shows. @type {(corners: number[][], normals: number[][]) => void} */
function draw([a, b, c], normals) {
  const whole = area(a, b, c);
  for (let y = Math.ceil(Math.min(a[1], b[1], c[1])); y <= Math.max(a[1], b[1], c[1]); y++) {
    for (let x = Math.ceil(Math.min(a[0], b[0], c[0])); x <= Math.max(a[0], b[0], c[0]); x++) {
      const weights = [area([x, y], b, c) / whole, area(a, [x, y], c) / whole, area(a, b, [x, y]) / whole];
      const depth = dot(weights, [a[2], b[2], c[2]]), pixel = y * width + x;
      if (Math.min(...weights) >= 0 && depth > depths[pixel]) {
        depths[pixel] = depth;
        pixels.set(whole > 0 ? INSIDE : shade([0, 1, 2].map((axis) => dot(weights, normals.map((normal) => normal[axis])))), 3 * pixel);
      }
    }
  }
}

const [width, height] = process.argv.slice(2, 4).map(Number), meshes = process.argv.slice(4).map(read);
const pixels = new Uint8ClampedArray(3 * width * height).fill(255), depths = new Float32Array(width * height).fill(-Infinity);
fit(meshes);
for (const { points, normals, indices } of meshes) {
  for (let i = 0; i < indices.length; i += 3) {
    const corners = [...indices.subarray(i, i + 3)];
    draw(corners.map((corner) => points[corner]), corners.map((corner) => normals[corner]));
  }
}

process.stdout.write(Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), new Uint8Array(pixels.buffer)]));
