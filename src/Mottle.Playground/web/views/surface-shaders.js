const SHARED = `
uniform sampler3D uField;
uniform bool uIsCut;

// Above 0 is solid.
float fieldAt(vec3 position) {
  float side = float(textureSize(uField, 0).x);
  return textureLod(uField, position * (side - 1.0) / side + 0.5, 0.0).r;
}
`;

/** @type {import("./studio.js").Shaders} A mesh in the cube from -0.5 to 0.5, and the faces of that cube where they cut what is solid. */
export const SURFACE_SHADERS = {
  vertex: `${SHARED}
uniform sampler3D uSolid;
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 colour;
out vec3 vPosition, vNormal, vColour;
out vec2 vLight;

// The share that is solid of a blur about a position. There is only air outside the cube.
float solidNear(vec3 at, float blur) {
  vec3 inside = clamp(0.5 + (0.5 - abs(at)) / blur, 0.0, 1.0);
  return textureLod(uSolid, at + 0.5, log2(blur * float(textureSize(uSolid, 0).x))).r * inside.x * inside.y * inside.z;
}

void main() {
  vLight = vec2(1);
  vColour = pow(colour.rgb, vec3(2.2));
  if (uIsCut) {
    int face = gl_VertexID / 6, corner = int[](0, 1, 2, 2, 1, 3)[gl_VertexID % 6];
    vec3 axis = vec3(equal(ivec3(face / 2), ivec3(0, 1, 2)));
    vNormal = axis * (float(face % 2) * 2.0 - 1.0);
    vPosition = 0.5 * vNormal + axis.yzx * (float(corner % 2) - 0.5) + axis.zxy * (float(corner / 2) - 0.5);
  } else {
    vPosition = position;

    // Exact slopes sparkle with detail that is finer than the mesh, so those of the samples count for more.
    vec2 aside = vec2(1.0 / float(textureSize(uField, 0).x), 0);
    vec3 fall = vec3(fieldAt(position - aside.xyy), fieldAt(position - aside.yxy), fieldAt(position - aside.yyx))
      - vec3(fieldAt(position + aside.xyy), fieldAt(position + aside.yxy), fieldAt(position + aside.yyx));
    vNormal = normalize(0.3 * normal + fall / max(length(fall), 1e-9));
    for (float reach = 0.02; reach < 1.3; reach *= 1.35) {
      vLight.x *= 1.0 - smoothstep(0.25, 0.9, solidNear(position + vNormal * 0.015 + uSun * reach, reach * 0.2));
    }
    for (float reach = 0.025; reach < 0.3; reach *= 2.0) vLight.y *= 1.0 - 0.42 * solidNear(position + vNormal * reach, reach);
  }
  gl_Position = project(vPosition);
}`,

  fragment: `${SHARED}
const vec3 CUT = vec3(0.19, 0.175, 0.165);
in vec3 vPosition, vNormal, vColour;
in vec2 vLight;
out vec4 result;

void main() {
  float inside = uIsCut ? fieldAt(vPosition) : 0.0;
  if (uIsCut && inside <= 0.0) discard;

  // The mesh is seen from behind only through a hairline between it and a cut.
  bool cut = uIsCut || !gl_FrontFacing;
  vec3 normal = normalize(vNormal), eye = normalize(uEye - vPosition);
  if (cut && !uIsCut) normal = eye;
  vec2 open = cut ? vec2(1) : vLight;

  // A lamp by the camera keeps caves legible.
  vec3 light = SUNLIGHT * 0.9 * open.x * max(dot(normal, uSun), 0.0) + (skylight(normal) + 0.22 * max(dot(normal, eye), 0.0)) * open.y;
  result = vec4(shown((cut ? CUT * mix(1.5, 0.55, sqrt(clamp(inside * 2.0, 0.0, 1.0))) : vColour) * light), 1);
}`,
};
