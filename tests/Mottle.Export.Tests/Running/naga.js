// Runs WGSL under Deno, whose WebGPU is wgpu and so compiles with naga: naga.js FUNCTION REQUESTS.json prints a line for each request.
const run = (0, eval)(`${Deno.readTextFileSync(new URL("gpu.js", import.meta.url))}\n${Deno.args[0]}`);
for (const request of JSON.parse(Deno.readTextFileSync(Deno.args[1]))) console.log(await run(request));
