import { update } from "../state.js";
import { fragmentShader, VERTEX_SHADER } from "./shaders.js";
import { finished, isSoftware, link, makeContext } from "./webgl.js";

/**
 * @import { Grid, Program, Range } from "../api.js"
 * @import { Source, Subject } from "./source.js"
 */

/** Linked shaders are kept so that undo and a change of view are instant. */
const KEPT_SHADERS = 24;

/**
 * The costliest shaders that are tried. A driver cannot be stopped, and unless it compiles in the background the whole browser
 * waits for it. In software, it also draws on the thread that the page is painted by, and is slower than the library.
 */
const MOST_COST = { software: 1500, blocking: 10_000, background: 60_000 };

/** After this many milliseconds of compiling in the background, the CPU draws until the shader is ready. */
const PATIENCE = 300;

/**
 * Runs exported shaders on a canvas that is not in the page. Nothing here waits on the GPU, so typing never does.
 * @implements {Source}
 */
class Gpu {
  name = /** @type {const} */ ("GPU");

  /** @type {Map<string, WebGLProgram>} By source text, least recently used first. */
  #linked = new Map();

  /** @type {WeakMap<Program, string>} */
  #texts = new WeakMap();

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    /** @type {keyof typeof MOST_COST} */
    this.driver = isSoftware(gl) ? "software" : gl.getExtension("KHR_parallel_shader_compile") ? "background" : "blocking";
    this.floats = gl.createFramebuffer();
    this.floatStore = gl.createRenderbuffer();
    gl.disable(gl.DITHER);
    gl.canvas.addEventListener("webglcontextlost", () => update({}));
  }

  /** @param {Program} program */
  canDraw(program) {
    return !this.gl.isContextLost() && this.#find(program) !== undefined;
  }

  /**
   * Why the CPU draws a program.
   * @param {Program} program
   */
  whyNot({ shader, cost }) {
    if (shader === null) return cost === 0 ? "the recipe reads an image" : "the shader is too large";
    if (cost <= MOST_COST[this.driver]) return "the shader cannot run";
    return this.driver === "software" ? "faster than software WebGL" : "the shader is too large";
  }

  /**
   * Compiles a program's shader. One that is too costly, or that the driver turns down, is left to the CPU.
   * @param {Program} program
   * @param {number} dimensions
   */
  async prepare(program, dimensions) {
    if (program.shader === null || program.cost > MOST_COST[this.driver] || this.gl.isContextLost()) return;
    const text = fragmentShader(program, dimensions);
    this.#texts.set(program, text);
    if (this.#find(program)) return;

    const linking = this.#link(text).catch((error) => console.warn(error.message));
    if (this.driver !== "background") return linking;
    const isLate = await Promise.race([linking, new Promise((resolve) => setTimeout(resolve, PATIENCE, true))]);
    if (isLate) linking.then(() => update({}));
  }

  /** @param {string} text */
  async #link(text) {
    const { gl } = this;
    const linked = await link(gl, VERTEX_SHADER, text);
    gl.deleteProgram(this.#linked.get(text) ?? null);
    this.#linked.set(text, linked);
    for (const stale of [...this.#linked.keys()].slice(0, -KEPT_SHADERS)) {
      gl.deleteProgram(this.#linked.get(stale) ?? null);
      this.#linked.delete(stale);
    }
  }

  /** @type {Source["values"]} */
  async values(subject, grid) {
    const { gl } = this;
    const data = new Float32Array(grid.width * grid.height * 4);
    gl.bindRenderbuffer(gl.RENDERBUFFER, this.floatStore);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA32F, grid.width, grid.height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.floats);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, this.floatStore);
    this.#draw(subject, grid, null);

    const buffer = gl.createBuffer();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.bufferData(gl.PIXEL_PACK_BUFFER, data.byteLength, gl.STREAM_READ);
    gl.readPixels(0, 0, grid.width, grid.height, gl.RGBA, gl.FLOAT, 0);
    await finished(gl);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, data);
    gl.deleteBuffer(buffer);
    return { data, stride: 4, channels: subject.program.channels };
  }

  /** @type {Source["picture"]} */
  async picture(subject, grid, ranges) {
    const { gl } = this;
    if (gl.canvas.width !== grid.width) gl.canvas.width = grid.width;
    if (gl.canvas.height !== grid.height) gl.canvas.height = grid.height;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    this.#draw(subject, grid, ranges);
    await finished(gl);
    return gl.canvas;
  }

  /** @param {Program} program */
  #find(program) {
    const text = this.#texts.get(program) ?? "";
    const linked = this.#linked.get(text);
    if (linked && this.#linked.delete(text)) this.#linked.set(text, linked);
    return linked;
  }

  /** @type {(subject: Subject, grid: Grid, ranges: Range[] | null) => void} Without ranges, draws the raw floats. */
  #draw({ program, scene, parameters }, grid, ranges) {
    const { gl } = this;
    const linked = /** @type {WebGLProgram} */ (this.#find(program));
    const at = (/** @type {string} */ name) => gl.getUniformLocation(linked, name);
    gl.useProgram(linked);
    gl.uniform1ui(at("uSeed"), scene.seed);
    gl.uniform1f(at("uTime"), scene.time);
    if (parameters.length > 0) gl.uniform1fv(at("uParameters"), parameters);
    gl.uniform3fv(at("uOrigin"), grid.origin);
    gl.uniform2fv(at("uStep"), grid.step);
    gl.uniform1f(at("uRows"), grid.height);
    gl.uniform1f(at("uRadius"), grid.globe?.radius ?? 0);
    if (grid.globe) gl.uniformMatrix3fv(at("uBasis"), false, grid.globe.basis);
    gl.uniform1i(at("uPicture"), ranges ? 1 : 0);
    const ends = (/** @type {0 | 1} */ end) => [0, 1, 2, 3].map((channel) => ranges?.[channel]?.[end] ?? end);
    gl.uniform4fv(at("uBlack"), ends(0));
    gl.uniform4fv(at("uWhite"), ends(1));
    gl.viewport(0, 0, grid.width, grid.height);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
}

const context = makeContext({ antialias: false, depth: false });

/** Null in a browser that lacks WebGL2 or cannot draw floats. */
export const gpu = context && new Gpu(context);
