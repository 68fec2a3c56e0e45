#include "../../../frame/chunks/estimate.glsl"
#include "../../../frame/chunks/metered.glsl"
#include "../../../frame/chunks/table.glsl"
#include "../../../gpu/color.glsl"
#include "../../../gpu/prelude.glsl"
#include "../compression/highlightSlots.ts"
#include "entries.glsl"
#include "recoverEdge.glsl"

// Beside an edge a cell holds both sides, and the cheap estimate loses that share of a pixel's texture. This finds it again
// from three pairs of opposite pixels. Each gives its median with the pixel, which on an edge or a slope is the pixel itself.
uniform sampler2D estimates;
// As Michelson's contrast. A median further from the pixel than this is across an edge, as at a corner.
uniform float edgeContrast;
uniform bool smoothsEdges;

float levelAt(const in vec2 offset) {
  return brightnessOf(framePixel(ivec2(ownTexel + offset * pixelScale)).rgb);
}

vec3 spokes(const in float side) {
  // In operator pixels, 60° apart.
  return sanitized(vec3(levelAt(side * vec2(3.0, 1.0)), levelAt(side * vec2(1.0, 3.0)), levelAt(side * vec2(-2.0, 2.0))));
}

// The brightness of a pixel's nearest like neighbours.
float nearLevel(const in float level) {
  // Twice 2 / ln 2, which turns Michelson's contrast into stops: the medians hold about half of a texture's.
  const float STOPS_A_CONTRAST = 5.77;
  vec3 ahead = spokes(1.0);
  vec3 behind = spokes(-1.0);
  vec3 medians = clamp(vec3(level), min(ahead, behind), max(ahead, behind));
  // A dark line stops where its pull is greatest, so that its pixels keep their order.
  vec3 contrasts = min((medians - level) / (medians + level), edgeContrast * inversesqrt(3.0));
  vec3 likeness = max(1.0 - contrasts * contrasts / (edgeContrast * edgeContrast + 1e-12), 0.0);
  return level * exp2(STOPS_A_CONTRAST * dot(contrasts, likeness) / 3.0);
}

void main() {
  // Shares of a pixel's texture that the cheap estimate keeps: from a lone speck to part of a region, and from an edge to calm.
  // The mask marks neither a speck nor a calm region, so both must stay as they are, or its border would show.
  const vec2 IN_REGION = vec2(0.15, 0.4);
  const vec2 CALM = vec2(0.65, 0.9);
  // The squared length of a phasor from which a pixel is refined. The curve itself shows the texture of lower tones.
  const float OVEREXPOSED = 0.8;

  vec4 pixel = framePixel(ivec2(ownTexel));
  vec3 recovered = vec3(0.0);
#if SMOOTHS_EDGES
  if (smoothsEdges) recovered = recoverEdge(pixel);
#endif
  float level = brightnessOf(isRecovered(recovered) ? recovered : sanitized(pixel.rgb)) + DARKEST;
  vec4 entry = curveAt(level);
  vec2 phasor = phasorOf(entry);
  vec2 cell = gridTap(estimates, gridUv).xy;
  float whole = meterValue(HIGHLIGHT_CONTRAST_SCALE) * dot(phasor, phasor);
  float kept = (dot(phasor, cell) + 1e-6) / (whole + 1e-6);
  float lost = clamp(1.0 - kept, 0.0, 1.0) * smoothstep(IN_REGION.x, IN_REGION.y, kept) * (1.0 - smoothstep(CALM.x, CALM.y, kept));
  float found = lost * whole * crossProduct(phasor, phasorOf(curveAt(nearLevel(level)))) * smoothstep(OVEREXPOSED, 1.0, dot(phasor, phasor));
  result = contrastResult(limited(crossProduct(phasor, cell) + found, entry), 1.0 - lost);
  result.gba = recovered;
}
