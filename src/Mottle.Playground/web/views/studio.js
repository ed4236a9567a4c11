import { finished, isSoftware, link, makeContext } from "../sources/webgl.js";

/**
 * @import { Size } from "./views.js"
 * @typedef {{ target: number[], distance: number, yaw: number, pitch: number }} Orbit Around a point, with y up.
 * @typedef {{ vertex: string, fragment: string }} Shaders Without their first lines.
 */

/** Half the picture's shorter side, at a distance of 1. */
const HALF_VIEW = 0.27;

/** In software, the page waits for each picture, so a large pane gets fewer pixels than it has. */
const MOST_SOFTWARE_PIXELS = 600_000;

/** What every shader of the studio starts with. Colours are linear light until `shown`. */
const PRELUDE = `#version 300 es
precision highp float;
precision highp sampler3D;
uniform vec3 uEye, uSun;
uniform mat3 uBasis;
uniform vec2 uLens;
const float PI = 3.14159265, NEAR = 0.1;
const vec3 SUNLIGHT = vec3(1.0, 0.95, 0.87);

vec4 project(vec3 position) {
  vec3 seen = (position - uEye) * uBasis;
  return vec4(seen.xy * uLens, -seen.z - 2.0 * NEAR, -seen.z);
}

vec3 skylight(vec3 normal) { return mix(vec3(0.13, 0.12, 0.11), vec3(0.27, 0.3, 0.34), 0.5 + 0.5 * normal.y); }

// Highlights roll off towards white, and all below the knee keeps its colour.
vec3 shown(vec3 light) {
  const float KNEE = 0.7;
  vec3 over = max(light - KNEE, 0.0);
  return pow(clamp(light - over + over * (1.0 - KNEE) / (over + 1.0 - KNEE), 0.0, 1.0), vec3(1.0 / 2.2));
}
`;

/** A perspective camera. */
export class Camera {
  /**
   * @param {Orbit} orbit
   * @param {Size} size
   */
  constructor({ target, distance, yaw, pitch }, size) {
    const [cos, sin, level, rise] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
    /** Right, up and backwards. */
    this.axes = [[cos, 0, -sin], [-sin * rise, level, -cos * rise], [sin * level, rise, cos * level]];
    this.eye = target.map((middle, axis) => middle + distance * this.axes[2][axis]);
    this.size = size;
    this.focus = Math.min(size.width, size.height) / 2 / HALF_VIEW;
  }

  /** @type {(position: number[]) => [number, number]} The pixel that shows a position. */
  project(position) {
    const [right, up, back] = this.axes.map((axis) => axis.reduce((sum, part, i) => sum + part * (position[i] - this.eye[i]), 0));
    return [this.size.width / 2 - (right / back) * this.focus, this.size.height / 2 + (up / back) * this.focus];
  }
}

/** Draws lit meshes. Its shaders are short and never depend on the recipe, so no recipe can make them slow to compile. */
class Studio {
  /** @type {Map<Shaders, Promise<WebGLProgram>>} */
  #linked = new Map();

  /** @type {Map<string, { contents: unknown, drop: () => void }>} */
  #loaded = new Map();

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    this.mostPixels = isSoftware(gl) ? MOST_SOFTWARE_PIXELS : Infinity;
    this.anisotropy = gl.getExtension("EXT_texture_filter_anisotropic");
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /**
   * Clears the picture, lets `draw` fill it, and waits for it. It lasts until the next.
   * @param {Shaders} shaders
   * @param {{ camera: Camera, sun: number, detail: number }} shot `sun` is its bearing, in radians.
   * @param {(at: (uniform: string) => WebGLUniformLocation | null) => void} draw
   */
  async shoot(shaders, { camera, sun, detail }, draw) {
    const { gl } = this;
    const linking = this.#linked.get(shaders) ?? link(gl, PRELUDE + shaders.vertex, PRELUDE + shaders.fragment);
    this.#linked.set(shaders, linking);
    const linked = await linking;
    const at = (/** @type {string} */ name) => gl.getUniformLocation(linked, name);
    const share = Math.min(detail, Math.sqrt(this.mostPixels / (camera.size.width * camera.size.height)));
    const [width, height] = [camera.size.width, camera.size.height].map((side) => Math.ceil(side * share));
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.useProgram(linked);
    gl.uniform3fv(at("uEye"), camera.eye);
    gl.uniformMatrix3fv(at("uBasis"), false, camera.axes.flat());
    gl.uniform2f(at("uLens"), (2 * camera.focus) / camera.size.width, (2 * camera.focus) / camera.size.height);
    gl.uniform3f(at("uSun"), 0.8 * Math.sin(sun), 0.6, 0.8 * Math.cos(sun));
    draw(at);
    await finished(gl);
    return gl.canvas;
  }

  /**
   * Puts data on the GPU unless it is there already, in place of what last had this name.
   * @param {string} name
   * @param {unknown} contents
   * @param {() => () => void} upload Returns how to free what it made.
   */
  load(name, contents, upload) {
    const last = this.#loaded.get(name);
    if (last && last.contents === contents) return;
    last?.drop();
    this.#loaded.set(name, { contents, drop: upload() });
  }

  /**
   * Makes a filtered texture on a unit. A flat one repeats, and a solid one is clamped.
   * @param {number} unit
   * @param {number[]} sides Two or three.
   * @param {[number, number, number]} format As stored, its channels, and the type of `texels`.
   * @param {ArrayBufferView} texels
   */
  texture(unit, [width, height, depth], [stored, channels, type], texels) {
    const { gl } = this;
    const [texture, kind] = [gl.createTexture(), depth ? gl.TEXTURE_3D : gl.TEXTURE_2D];
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(kind, texture);
    if (depth) gl.texImage3D(kind, 0, stored, width, height, depth, 0, channels, type, texels);
    else gl.texImage2D(kind, 0, stored, width, height, 0, channels, type, texels);
    gl.generateMipmap(kind);
    gl.texParameteri(kind, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R]) {
      gl.texParameteri(kind, axis, depth ? gl.CLAMP_TO_EDGE : gl.REPEAT);
    }
    if (!depth && this.anisotropy) gl.texParameterf(kind, this.anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, 4);
    return texture;
  }

  /** @type {(kind: number, contents: ArrayBuffer | ArrayBufferView) => WebGLBuffer} Makes a buffer, and leaves it bound. */
  buffer(kind, contents) {
    const buffer = this.gl.createBuffer();
    this.gl.bindBuffer(kind, buffer);
    this.gl.bufferData(kind, contents, this.gl.STATIC_DRAW);
    return buffer;
  }
}

/** @type {Studio | null} */
let current = null;

/** The one studio, made when first wanted, and again if its context is lost. */
export function openStudio() {
  if (current && !current.gl.isContextLost()) return current;
  const gl = makeContext({ antialias: true });
  if (!gl) throw new Error("This view needs WebGL2, which this browser does not offer.");
  return (current = new Studio(gl));
}
