#include "../../../frame/chunks/metered.glsl"
#include "../../../gpu/prelude.glsl"
#include "../compression/highlightSlots.ts"
#include "cells.glsl"

// Reads cells.frag's result for the Sobel mask.
uniform sampler2D cells;
uniform sampler2D estimates;

vec4 ownCell() {
  return gridTexel(cells, ivec2(gridUv * vec2(cellsOf(cells))));
}

vec2 readGuide(const in vec4 cell) {
  // Stops for a deviation of the phasors of 1. Without it, thin bars across a window are not marked.
  const float STOPS_A_DEVIATION = 5.0;
  return vec2(stopsOf(cell), STOPS_A_DEVIATION * sqrt(varianceOf(cell)));
}

// An edge matters as far as the cheap estimate loses the texture of the cell's own pixels: see refine.frag.
float edgeWeight() {
  // The loss, in stops of local contrast a radian, at which an edge counts in full.
  const float FULL_LOSS = 0.55;
  // Too little for the default threshold. A percentile then finds edges outside the overexposed regions, after those inside.
  const float LEAST = 0.02;
  // Any more would mark mere texture.
  const float MOST = 2.0;
  vec4 own = ownCell();
  float lost = meanSquareOf(own) * meterValue(HIGHLIGHT_CONTRAST_SCALE) - dot(meanPhasorOf(own), gridTap(estimates, gridUv).xy);
  return clamp(lost / FULL_LOSS, LEAST, MOST);
}
