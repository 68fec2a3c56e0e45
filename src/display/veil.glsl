#include "../frame/chunks/look.glsl"
#include "../gpu/color.glsl"
#include "place.glsl"

// What glare and acuity do to the picture: see `Veil`.
uniform sampler2D veilMap;

vec4 veilAt(const in vec3 place) {
  return tapAt(veilMap, place) * vec4(1.0, 1.0, 1.0, STM_ACUITY) * step(0.0, place.z);
}

// Over a transparent canvas, light that was added is as opaque as it is bright, so the premultiplied colour stays valid.
float alphaWithVeil(const in vec4 mapped, const in float addedShare) {
  float light = min(peakOf(mapped.rgb) * max(addedShare, 0.0), displayPeak);
  // Up to four levels over sRGB's curve, and hardly ever under it.
  return max(mapped.a, min(12.92 * light, 1.15 * sqrt(light) - 0.15 * light));
}
