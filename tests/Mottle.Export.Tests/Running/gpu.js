// Runs one shader for the tests. Buffers cross to and from C# as base64.
/* exported drawWebGl, computeWebGpu, fillWebGpu, runGodot */

/** @typedef {{ source: string, width: number, height: number, words: string, images: { size: number[], rgba: string }[] }} Request */

let sharedContext, sharedDevice;

/** @param {Request} request */
function drawWebGl({ source, width, height, words, images }) {
  const gl = (sharedContext ??= document.querySelector("canvas").getContext("webgl2"));
  const vertex = `#version 300 es
    void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`;
  const program = gl.createProgram();
  for (const [type, text] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, source]]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(`${gl.getShaderInfoLog(shader)}\n${text}`);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);

  const inputs = new Uint32Array(Uint8Array.fromBase64(words).buffer);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32UI, inputs.length / width, width, 0, gl.RED_INTEGER, gl.UNSIGNED_INT, inputs);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);

  images.forEach(({ size, rgba }, i) => {
    const [kind, upload] = size.length === 2 ? [gl.TEXTURE_2D, gl.texImage2D] : [gl.TEXTURE_3D, gl.texImage3D];
    gl.activeTexture(gl.TEXTURE1 + i);
    gl.bindTexture(kind, gl.createTexture());
    upload.call(gl, kind, 0, gl.RGBA32F, ...size, 0, gl.RGBA, gl.FLOAT, new Float32Array(Uint8Array.fromBase64(rgba).buffer));
    gl.texParameteri(kind, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(kind, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.uniform1i(gl.getUniformLocation(program, `picture${i}`), i + 1);
    gl.activeTexture(gl.TEXTURE0);
  });

  const target = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, target);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA32UI, width, height);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, target);
  gl.viewport(0, 0, width, height);
  gl.drawArrays(gl.TRIANGLES, 0, 3);

  const pixels = new Uint32Array(width * height * 4);
  gl.readPixels(0, 0, width, height, gl.RGBA_INTEGER, gl.UNSIGNED_INT, pixels);
  const error = gl.getError();
  if (error) throw new Error(`WebGL error ${error}: ${gl.getProgramInfoLog(program)}\n${source}`);
  return new Uint8Array(pixels.buffer).toBase64();
}

/** @param {Request} request */
async function computeWebGpu({ source, width, words, images }) {
  const pipeline = await compile(source);
  const results = blankBuffer(width * 4);
  dispatch(pipeline, [filledBuffer(words, GPUBufferUsage.STORAGE), { buffer: results }, ...images.map(imageView)], [Math.ceil(width / 4)]);
  return (await readBuffer(results)).toBase64();
}

/**
 * Runs an exported kernel on each grid, and gives all that it wrote. With a margin its targets are buffers, and without, textures.
 * @param {{ source: string, widths: number[], margin: number, images: Request["images"], grids: { size: number[], groups: number[], words: string }[] }} request
 */
async function fillWebGpu({ source, widths, margin, images, grids }) {
  const pipeline = await compile(source);
  const parts = [];
  for (const { size, groups, words } of grids) {
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
    const targets = widths.map((width) => margin
      ? blankBuffer(size.reduce((count, side) => count * side, width) + margin)
      : sharedDevice.createTexture({ size, dimension: `${size.length}d`, format: width === 1 ? "r32float" : "rgba32float", usage }));
    const bound = targets.map((target) => (margin ? { buffer: target } : target.createView()));
    dispatch(pipeline, [filledBuffer(words, GPUBufferUsage.UNIFORM), ...bound, ...images.map(imageView)], groups);
    for (const [i, target] of targets.entries()) parts.push(...(margin ? [await readBuffer(target)] : await readRows(target, widths[i])));
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer()).toBase64();
}

async function compile(code) {
  sharedDevice ??= await (await navigator.gpu.requestAdapter()).requestDevice();
  const module = sharedDevice.createShaderModule({ code });
  const { messages } = await module.getCompilationInfo();
  if (messages.length) throw new Error(`${messages.map((m) => `${m.lineNum}: ${m.message}`).join("\n")}\n${code}`);
  return sharedDevice.createComputePipelineAsync({ layout: "auto", compute: { module } });
}

function blankBuffer(floats) {
  return sharedDevice.createBuffer({ size: floats * 4, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST });
}

function filledBuffer(base64, usage) {
  const bytes = Uint8Array.fromBase64(base64);
  const buffer = sharedDevice.createBuffer({ size: bytes.length, usage: usage | GPUBufferUsage.COPY_DST });
  sharedDevice.queue.writeBuffer(buffer, 0, bytes);
  return { buffer };
}

function imageView({ size, rgba }) {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = sharedDevice.createTexture({ size, dimension: `${size.length}d`, format: "rgba32float", usage });
  sharedDevice.queue.writeTexture({ texture }, Uint8Array.fromBase64(rgba), { bytesPerRow: size[0] * 16, rowsPerImage: size[1] }, size);
  return texture.createView();
}

function submit(record) {
  const commands = sharedDevice.createCommandEncoder();
  record(commands);
  sharedDevice.queue.submit([commands.finish()]);
}

function dispatch(pipeline, resources, groups) {
  const entries = resources.map((resource, binding) => ({ binding, resource }));
  submit((commands) => {
    const pass = commands.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, sharedDevice.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(...groups);
    pass.end();
  });
}

async function readBuffer(buffer) {
  const copy = sharedDevice.createBuffer({ size: buffer.size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  submit((commands) => commands.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size));
  await copy.mapAsync(GPUMapMode.READ);
  return new Uint8Array(copy.getMappedRange());
}

/** A copy pads each row to 256 bytes. */
async function readRows(texture, floats) {
  const { width, height, depthOrArrayLayers: depth } = texture;
  const bytesPerRow = Math.ceil((width * floats) / 64) * 256;
  const buffer = blankBuffer((bytesPerRow / 4) * height * depth);
  submit((commands) => commands.copyTextureToBuffer({ texture }, { buffer, bytesPerRow, rowsPerImage: height }, [width, height, depth]));
  const bytes = await readBuffer(buffer);
  return Array.from({ length: height * depth }, (_, row) => bytes.subarray(row * bytesPerRow, row * bytesPerRow + width * floats * 4));
}

/** Starts project.zip in the Godot that the page has loaded, and gives all that it prints. Its files are in the page's file input. */
function runGodot() {
  const files = [...document.querySelector("input").files];
  window.fetch = async (name) => new Response(files.find((file) => file.name === name));
  return new Promise((resolve, reject) => {
    const lines = [];
    const giveUp = () => reject(new Error(`Godot fell silent after:\n${lines.join("\n").slice(-3000)}`));
    let timer = setTimeout(giveUp, 120_000);
    const onPrint = (line) => {
      lines.push(line);
      clearTimeout(timer);
      timer = setTimeout(giveUp, 120_000);
      if (line === "finished" || line.includes("SCRIPT ERROR")) resolve(lines);
    };
    const settings = { executable: "index", mainPack: "project.zip", args: ["--audio-driver", "Dummy"], canvasResizePolicy: 0 };
    new Engine({ ...settings, onPrint, onPrintError: onPrint, onExit: () => resolve(lines) }).startGame().catch(reject);
  });
}
