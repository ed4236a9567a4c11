import { make } from "../dom.js";

const pause = () => new Promise((resolve) => setTimeout(resolve, 1));

/**
 * A context on a canvas that is not in the page; null in a browser that lacks WebGL2 or cannot draw floats.
 * @param {WebGLContextAttributes} attributes
 */
export function makeContext(attributes) {
  const gl = make("canvas").getContext("webgl2", { ...attributes, preserveDrawingBuffer: true });
  return gl?.getExtension("EXT_color_buffer_float") ? gl : null;
}

/**
 * Whether the processor stands in for a GPU.
 * @param {WebGL2RenderingContext} gl
 */
export function isSoftware(gl) {
  const renderer = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(renderer);
}

/**
 * Waits for all that the GPU was given. Any question to it before then would hold up the page.
 * @param {WebGL2RenderingContext} gl
 */
export async function finished(gl) {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await pause();
  gl.deleteSync(fence);
}

/**
 * Compiles and links a pair of shaders without holding up the page. It throws if the driver turns them down.
 * @param {WebGL2RenderingContext} gl
 * @param {string} vertex
 * @param {string} fragment
 */
export async function link(gl, vertex, fragment) {
  const parallel = gl.getExtension("KHR_parallel_shader_compile");
  const linked = gl.createProgram();
  [vertex, fragment].forEach((text, index) => {
    const shader = /** @type {WebGLShader} */ (gl.createShader(index ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER));
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(linked, shader);
    gl.deleteShader(shader);
  });
  gl.linkProgram(linked);
  await finished(gl);
  while (parallel && gl.getProgramParameter(linked, parallel.COMPLETION_STATUS_KHR) === false) await pause();
  if (gl.getProgramParameter(linked, gl.LINK_STATUS)) return linked;

  const logs = [gl.getProgramInfoLog(linked), ...(gl.getAttachedShaders(linked) ?? []).map((shader) => gl.getShaderInfoLog(shader))];
  gl.deleteProgram(linked);
  throw new Error(`The shader did not compile: ${logs.join(" ").trim()}`);
}
