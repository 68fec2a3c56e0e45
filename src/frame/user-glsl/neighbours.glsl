#include "../chunks/light.glsl"
#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// What users' GLSL may call. Offsets are in operator pixels, from the pixel or cell being drawn.
uniform sampler2D reducedLuminance;

vec3 colorAt(const in vec2 offset) {
  return sanitized(framePixel(ivec2(frameUv * frameSize + offset * pixelScale)).rgb);
}

float luminanceAt(const in vec2 offset) {
#if FROM_FRAME
  return pixelLuminance(ivec2(frameUv * frameSize + offset * pixelScale));
#else
  return gridTap(reducedLuminance, gridUv + offset * pixelScale / gridSize).r;
#endif
}
