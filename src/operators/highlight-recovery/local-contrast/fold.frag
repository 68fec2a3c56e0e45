#include "../../../frame/chunks/metered.glsl"
#include "../../../gpu/prelude.glsl"
#include "../compression/highlightSlots.ts"
#include "../compression/phasors.glsl"
#include "cells.glsl"
#include "entries.glsl"
#include "spline.glsl"

// For each cell, the phasor whose cross product with a pixel's is that pixel's local contrast, in stops. It is the mean
// phasor round the cell, turned back by as much as the cell stands out from ever wider regions.
// With FOREGROUND, foreground/allowance.glsl comes ahead, and fills the other two channels.
uniform sampler2D level0;
uniform sampler2D level1;
uniform sampler2D level2;
uniform sampler2D level3;
// How much the step to each wider level counts.
uniform vec3 bandWeights;

void main() {
  vec4 near = diagonalMean(level0, 0.75);
  vec2 phasor = meanPhasorOf(near);
  vec2 wider = spline(level1).xy;
  float coarse = bandWeights.x * crossProduct(phasor, wider);
#if PART == 0
  // A lamp with no overexposed region round it gets back this much for its phasors' variance. Without it, small lamps turn grey.
  const float LONE_GAIN = 1.2;
  // The share of its surroundings that may be overexposed before it is part of a region.
  const float LONE_SHARE = 0.25;
  coarse += LONE_GAIN * varianceOf(near) * (1.0 - smoothstep(0.0, LONE_SHARE, length(wider)));
#endif
#if LEVELS > 2
  vec2 inner = wider;
  wider = spline(level2).xy;
  coarse += bandWeights.y * crossProduct(inner, wider);
#endif
#if LEVELS > 3
  coarse += bandWeights.z * crossProduct(wider, spline(level3).xy);
#endif
#if PART
  float scale = shadowContrastScale();
#else
  float scale = meterValue(HIGHLIGHT_CONTRAST_SCALE);
  coarse *= meterValue(HIGHLIGHT_COARSE_SHARE);
#endif
  // Over the mean square, a region's pixels get all of `coarse` however few they are. Without this floor, a lone one flickers.
  const float LEAST_SQUARE = 0.02;
  result = vec4(scale * (phasor + coarse / (meanSquareOf(near) + LEAST_SQUARE) * vec2(phasor.y, -phasor.x)), 0.0, 0.0);
#if FOREGROUND
  result.zw = foregroundAllowance();
#endif
}
