import { make } from "../dom.js";
import { update } from "../state.js";
import { fragmentShader, VERTEX_SHADER } from "./shaders.js";

/**
 * @import { Grid, Program, Range } from "../api.js"
 * @import { Source, Subject } from "./source.js"
 */

/** Linked shaders are kept so that undo and a change of view are instant. */
const KEPT_SHADERS = 24;

const pause = () => new Promise((resolve) => setTimeout(resolve, 1));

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
    this.parallel = gl.getExtension("KHR_parallel_shader_compile");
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
   * Compiles a program's shader. One that the driver turns down is left to the CPU.
   * @param {Program} program
   * @param {number} dimensions
   */
  async prepare(program, dimensions) {
    const { gl, parallel } = this;
    if (program.shader === null || gl.isContextLost()) return;
    const text = fragmentShader(program, dimensions);
    this.#texts.set(program, text);
    if (this.#find(program)) return;

    const linked = gl.createProgram();
    this.#attach(linked, gl.VERTEX_SHADER, VERTEX_SHADER);
    this.#attach(linked, gl.FRAGMENT_SHADER, text);
    gl.linkProgram(linked);
    while (parallel && gl.getProgramParameter(linked, parallel.COMPLETION_STATUS_KHR) === false) await pause();
    if (!gl.getProgramParameter(linked, gl.LINK_STATUS)) {
      console.warn(`The shader did not compile: ${gl.getProgramInfoLog(linked)}`);
      gl.deleteProgram(linked);
      return;
    }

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
    await this.#finished();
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
    await this.#finished();
    return gl.canvas;
  }

  /** @param {Program} program */
  #find(program) {
    const text = this.#texts.get(program) ?? "";
    const linked = this.#linked.get(text);
    if (linked && this.#linked.delete(text)) this.#linked.set(text, linked);
    return linked;
  }

  /** @type {(linked: WebGLProgram, kind: number, text: string) => void} */
  #attach(linked, kind, text) {
    const { gl } = this;
    const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(linked, shader);
    gl.deleteShader(shader);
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

  async #finished() {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await pause();
    gl.deleteSync(fence);
  }
}

const context = make("canvas").getContext("webgl2", { antialias: false, depth: false, preserveDrawingBuffer: true });

/** Null in a browser that lacks WebGL2 or cannot draw floats. */
export const gpu = context?.getExtension("EXT_color_buffer_float") ? new Gpu(context) : null;
