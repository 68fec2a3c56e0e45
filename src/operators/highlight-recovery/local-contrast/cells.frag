#include "../../../frame/chunks/table.glsl"
#include "../../../gpu/color.glsl"
#include "../../../gpu/prelude.glsl"
#include "cells.glsl"
#include "entries.glsl"

// Sums up a cell of four pixels a side, from its four quarters. cells.glsl reads the result.

// The brightness of a quarter, or -1 if it holds a bad or overflowed pixel.
float quarter(const in float x, const in float y) {
  vec3 color = frameTap(floor((4.0 * ownTexel + vec2(x, y)) * pixelScale + 0.25)).rgb;
  return floatBitsToUint(luminanceOf(color)) < 0x477f0000u ? brightnessOf(color) : -1.0;
}

void main() {
  vec4 quarters = vec4(quarter(-1.0, -1.0), quarter(1.0, -1.0), quarter(-1.0, 1.0), quarter(1.0, 1.0));
  vec4 usable = step(0.0, quarters);
  // A bad quarter takes the brightest one's place, so a stray pixel makes no edge.
  quarters = mix(vec4(max(max(peakOf(quarters.xyz), quarters.w), 0.0)), quarters, usable);
  result = vec4(0.0);
  float lightest = 0.0;
  for (int i = 0; i < 4; i++) {
    vec4 entry = entryAt(quarters[i], PART);
    vec2 phasor = phasorOf(entry);
    result.xyz += 0.25 * vec3(phasor, dot(phasor, phasor));
    lightest = max(lightest, shownOf(entry));
  }
  // One sample of four on a bright edge changes its quarter by about this share of white, or of the cell if that is brighter.
  const float UNEVEN = 0.05;
  // About what the curve makes of white.
  const float WHITE = 0.5;
  float highest = max(peakOf(quarters.xyz), quarters.w);
  float range = highest + max(peakOf(-quarters.xyz), -quarters.w);
  result.w = packStops(log2(0.25 * dot(quarters, vec4(1.0)) + DARKEST), range * min(lightest / WHITE, 1.0) > UNEVEN * highest);
}
