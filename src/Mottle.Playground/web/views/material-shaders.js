/** Lengths are in tiles. The ball is four of them round, so that they keep their size at its equator. */
export const BALL_RADIUS = 2 / Math.PI;

const SHARED = `
uniform sampler2D uAlbedo, uFinish, uRelief;
uniform bool uIsBall;
uniform float uDepth;
uniform vec2 uTile;
const float RADIUS = ${BALL_RADIUS};
const vec3 CENTRE = vec3(0, RADIUS, 0);
`;

/** @type {import("./studio.js").Shaders} A grid of vertices, laid flat or bent into a ball, and moved by the height. */
export const MATERIAL_SHADERS = {
  vertex: `${SHARED}
uniform int uCells;
uniform float uSide;
out vec3 vPosition, vNormal, vTangent;
out vec2 vUv;

void main() {
  vec2 cell = vec2(gl_VertexID % (uCells + 1), gl_VertexID / (uCells + 1)) / float(uCells);
  vec2 tiles = uIsBall ? vec2(4, 2) : vec2(uSide);
  if (uIsBall) {
    // The north pole leans away from the first camera, which then sees neither pole's pinch: by 0.4 radians.
    const mat3 LEAN = mat3(1, 0, 0, 0, 0.92, -0.392, 0, 0.392, 0.92);
    float about = (cell.x - 0.5) * 2.0 * PI, down = cell.y * PI;
    vNormal = LEAN * vec3(sin(down) * sin(about), cos(down), sin(down) * cos(about));
    vTangent = LEAN * vec3(cos(about), 0, -sin(about));
    vPosition = CENTRE + RADIUS * vNormal;
  } else {
    vNormal = vec3(0, 1, 0);
    vTangent = vec3(1, 0, 0);
    vPosition = vec3(cell.x - 0.5, 0, cell.y - 0.5) * uSide;
  }
  vUv = cell * tiles / uTile;
  float height = textureLod(uRelief, vUv, log2(float(textureSize(uRelief, 0).x) * tiles.x / uTile.x / float(uCells))).r;
  float atPole = uIsBall ? smoothstep(0.47, 0.5, abs(cell.y - 0.5)) : 0.0;
  vPosition += vNormal * uDepth * (height - 0.5) * (1.0 - atPole);
  gl_Position = project(vPosition);
}`,

  fragment: `${SHARED}
uniform bool uHasNormal, uUnderBall;
uniform float uBallOpacity;
in vec3 vPosition, vNormal, vTangent;
in vec2 vUv;
out vec4 result;

// Right, up the picture, and out of it.
vec3 bump() {
  vec2 lean = texture(uFinish, vUv).xy * 2.0 - 1.0;
  if (uHasNormal) return vec3(lean, sqrt(max(1.0 - dot(lean, lean), 0.001)));
  vec2 texel = 1.0 / vec2(textureSize(uRelief, 0));
  float across = texture(uRelief, vUv + vec2(texel.x, 0)).r - texture(uRelief, vUv - vec2(texel.x, 0)).r;
  float down = texture(uRelief, vUv + vec2(0, texel.y)).r - texture(uRelief, vUv - vec2(0, texel.y)).r;
  return normalize(vec3(vec2(-across, down) * uDepth / (2.0 * texel * uTile), 1));
}

// Climbs towards the sun over the heights, and sees how far they rise above the path.
float unshaded(vec3 sun, float height) {
  vec2 stride = vec2(sun.x, -sun.y) / max(sun.z, 0.2) * uDepth / uTile;
  float above = 0.0;
  for (float rise = 0.1; rise < 0.9; rise *= 1.7) {
    above = max(above, textureLod(uRelief, vUv + stride * rise, 1.0).r - height - rise);
  }
  return 1.0 - smoothstep(0.0, 0.15, above);
}

// How much of a ray from the floor gets past the ball, with an edge that softens with distance.
float pastBall(vec3 direction, float blur) {
  vec3 toBall = CENTRE - vPosition;
  float along = dot(toBall, direction), miss = length(toBall - max(along, 0.0) * direction) - RADIUS;
  return uUnderBall ? 1.0 - uBallOpacity * (1.0 - smoothstep(-1.0, 1.0, miss / (blur * max(along, 0.05)))) : 1.0;
}

// A room with three soft lamps. Roughness spreads each, and keeps its energy.
vec3 room(vec3 direction, float spread) {
  vec3 ground = mix(vec3(0.05), vec3(0.26, 0.23, 0.2), direction.y * direction.y);
  vec3 sky = mix(vec3(0.72, 0.7, 0.68), vec3(0.16, 0.2, 0.28), sqrt(abs(direction.y)));
  vec3 light = mix(ground, sky, smoothstep(-0.05 - spread, 0.05 + spread, direction.y));
  vec3 aside = normalize(vec3(uSun.z, 0.25, -uSun.x)), behind = normalize(vec3(-uSun.x, 0.3, -uSun.z));
  vec3 away = vec3(distance(direction, uSun), distance(direction, aside), distance(direction, behind));
  float reach = 0.3 + 1.5 * spread;
  vec3 lamps = (1.0 - smoothstep(0.26 * (1.0 - spread), reach, away)) * 0.09 / (reach * reach);
  return light + vec3(dot(lamps, vec3(4, 3.5, 3.5)));
}

// The GGX lobe with Smith's masking, times the cosine. As with the diffuse light, pi is left in the sun.
float glint(vec3 normal, vec3 eye, float spread) {
  float lit = max(dot(normal, uSun), 0.0), seen = max(dot(normal, eye), 0.01), mid = max(dot(normal, normalize(eye + uSun)), 0.0);
  float lobe = spread / (1.0 + mid * mid * (spread * spread - 1.0));
  return lobe * lobe * lit * 0.5 / mix(2.0 * lit * seen, lit + seen, spread);
}

void main() {
  vec4 albedo = texture(uAlbedo, vUv);
  vec2 finish = texture(uFinish, vUv).ba, relief = texture(uRelief, vUv).rg;
  float roughness = finish.x, metal = finish.y, spread = max(roughness * roughness, 0.012);
  vec3 up = normalize(vNormal), tangent = normalize(vTangent), eye = normalize(uEye - vPosition);
  mat3 frame = mat3(tangent, cross(up, tangent), up);
  vec3 normal = frame * bump(), sun = uSun * frame;

  float sunlit = smoothstep(-0.08, 0.15, sun.z) * unshaded(sun, relief.x) * pastBall(uSun, 0.12);
  float hollow = max(textureLod(uRelief, vUv, 4.5).r - relief.x, 0.0);
  float open = relief.y * (1.0 - min(hollow * uDepth * 60.0, 0.6));
  vec3 toBall = CENTRE - vPosition;
  if (uUnderBall) open *= 1.0 - 0.9 * uBallOpacity * min(pow(RADIUS / length(toBall), 3.0), 1.0);

  // Schlick's rise at grazing angles, which a rough surface shows less of.
  vec3 head = mix(vec3(0.04), albedo.rgb, metal), mirrored = reflect(-eye, normal);
  vec3 sheen = head + (max(vec3(1.0 - roughness), head) - head) * pow(1.0 - clamp(dot(normal, eye), 0.0, 1.0), 5.0) * (1.0 - roughness);
  vec3 diffuse = SUNLIGHT * sunlit * max(dot(normal, uSun), 0.0) + skylight(normal) * open;
  vec3 light = albedo.rgb * (1.0 - metal) * (1.0 - sheen) * diffuse
    + head * SUNLIGHT * sunlit * glint(normal, eye, spread)
    + sheen * room(mirrored, spread) * open * mix(0.25, 1.0, pastBall(mirrored, 0.02 + spread));

  // The floor is dimmed, so that the ball stands out from it.
  if (uUnderBall) light *= 0.55;
  float opacity = albedo.a * (uUnderBall ? 1.0 - smoothstep(1.3, 2.45, length(vPosition.xz)) : 1.0);
  result = vec4(shown(light) * opacity, opacity);
}`,
};
