#include "../../../frame/chunks/metered.glsl"
#include "../../../gpu/prelude.glsl"
#include "../compression/highlightSlots.ts"
#include "../compression/phasors.glsl"
#include "cells.glsl"
#include "entries.glsl"

// For each cell, the phasor whose cross product with a pixel's is that pixel's local contrast, in stops. It is the mean
// phasor round the cell, turned back by as much as the cell stands out from ever wider regions.
uniform sampler2D level0;
uniform sampler2D level1;
uniform sampler2D level2;
uniform sampler2D level3;
// How much the step to each wider level counts.
uniform vec3 bandWeights;

// A cubic B-spline in four bilinear taps (Sigg and Hadwiger 2005). Plain bilinear would show the cells.
vec2 spline(const in sampler2D map) {
  vec2 texel = texelOf(map);
  vec2 place = vUv / texel - 0.5;
  vec2 past = fract(place);
  vec2 ahead = 1.0 - past;
  vec2 second = 2.0 / 3.0 - 0.5 * past * past * (2.0 - past);
  vec2 share = ahead * ahead * ahead / 6.0 + second;
  vec2 low = (floor(place) - 0.5 + second / share) * texel;
  vec2 high = (floor(place) + 1.5 + past * past * past / (6.0 - 6.0 * share)) * texel;
  vec2 upper = mix(gridTap(map, high).xy, gridTap(map, vec2(low.x, high.y)).xy, share.x);
  return mix(upper, mix(gridTap(map, vec2(high.x, low.y)).xy, gridTap(map, low).xy, share.x), share.y);
}

void main() {
  vec4 near = diagonalMean(level0, 0.75);
  vec2 phasor = meanPhasorOf(near);
  vec2 wider = spline(level1);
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
  wider = spline(level2);
  coarse += bandWeights.y * crossProduct(inner, wider);
#endif
#if LEVELS > 3
  coarse += bandWeights.z * crossProduct(wider, spline(level3));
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
}
