/** @import { Program } from "../api.js" */

/** One triangle that covers the target. */
export const VERTEX_SHADER = `#version 300 es
void main() { gl_Position = vec4((gl_VertexID & 1) * 4 - 1, (gl_VertexID & 2) * 2 - 1, 0, 1); }`;

/**
 * Wraps the exported function, unchanged, in an entry point. All that a slider, the camera or the clock can change is a uniform.
 * @param {Program} program
 * @param {number} dimensions
 */
export function fragmentShader({ shader, channels, parameters }, dimensions) {
  const inputs = [`p.${"xyz".slice(0, dimensions)}`, "uSeed", "uTime", ...parameters.map((_, index) => `uParameters[${index}]`)];
  const colour = ["vec4(v.rrr, 1)", "vec4(v.rg, 0, 1)", "vec4(v.rgb, 1)", "vec4(v.rgb * v.a, v.a)"][channels - 1];
  return `#version 300 es
precision highp float;
precision highp int;
${shader}
uniform uint uSeed;
uniform float uTime, uRadius, uRows, uParameters[${Math.max(parameters.length, 1)}];
uniform vec3 uOrigin;
uniform vec2 uStep;
uniform vec4 uBlack, uWhite;
uniform mat3 uBasis;
uniform bool uPicture;
out vec4 result;

void main() {
  vec2 cell = floor(gl_FragCoord.xy);
  if (uPicture) cell.y = uRows - 1.0 - cell.y;
  vec3 p = uOrigin + vec3(cell * uStep, 0);
  if (uRadius > 0.0) {
    vec2 disc = p.xy / max(length(p.xy), 1.0);
    p = uRadius * (uBasis * vec3(disc, sqrt(max(1.0 - dot(disc, disc), 0.0))));
  }
  result = vec4(field(${inputs.join(", ")})${", 0".repeat(4 - channels)});
  if (uPicture) {
    vec4 v = mix(clamp((result - uBlack) / (uWhite - uBlack), 0.0, 1.0), vec4(0), isnan(result));
    result = ${colour};
  }
}`;
}
