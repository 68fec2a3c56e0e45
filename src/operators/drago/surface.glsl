#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

#if GUIDED
uniform sampler2D depthBuffer;
uniform sampler2D normalBuffer;
uniform sampler2D albedoBuffer;
// 2 for normals stored as 0 to 1, and 1 for signed ones.
uniform float normalScale;
// The camera's near and far.
uniform vec2 depthRange;
// The view's size and its lower left corner, at a distance of 1.
uniform vec4 viewWindow;

// In view space.
struct Surface {
  highp vec3 position;
  highp vec3 normal;
  highp vec3 albedo;
};

float distanceAt(const in vec2 uv) {
  float depth = texture(depthBuffer, uv).r;
  // Reversed depth has its precision near 0, which 1 - depth would lose.
  float nearness = REVERSED == 1 ? depth : 1.0 - depth;
  if (PERSPECTIVE == 0) return mix(depthRange.y, depthRange.x, nearness);
  if (LOGARITHMIC == 1) return pow(depthRange.y + 1.0, depth) - 1.0;
  return depthRange.x * depthRange.y / mix(depthRange.x, depthRange.y, nearness);
}

Surface surfaceAt(const in vec2 pixel) {
  // A coarse cell's centre is a corner of four pixels, and each driver would choose its own.
  vec2 uv = (floor(pixel + 0.25) + 0.5) / frameSize;
  vec2 whole = wholeUv(uv);
  float z = distanceAt(whole);
  vec2 across = (uv * viewWindow.xy + viewWindow.zw) * (PERSPECTIVE == 1 ? z : 1.0);
  return Surface(vec3(across, z), normalScale * texture(normalBuffer, whole).xyz, texture(albedoBuffer, whole).rgb);
}

// The squared distance between two surfaces, in the σs of Banterle et al. 3.3.
float unlikeness(const in Surface a, const in Surface b, const in float spatialSigma) {
  const float NORMAL_SIGMA = 0.25;
  const float ALBEDO_SIGMA = 0.25;
  float footprint = viewWindow.y / frameSize.y * (PERSPECTIVE == 1 ? a.position.z : 1.0);
  vec3 position = (a.position - b.position) / (footprint * spatialSigma);
  vec3 normal = (a.normal - b.normal) / NORMAL_SIGMA;
  vec3 albedo = (a.albedo - b.albedo) / ALBEDO_SIGMA;
  float sum = dot(position, position) + dot(normal, normal) + dot(albedo, albedo);
  return isFiniteValue(sum) ? sum : HALF_MAX;
}
#endif
