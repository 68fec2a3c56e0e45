#include "../../../frame/chunks/metered.glsl"
#include "../../../gpu/prelude.glsl"
#include "../compression/highlightSlots.ts"
#include "cells.glsl"
#include "guide.glsl"

uniform bool smoothsEdges;

// Marks the cells that recoverEdge.glsl may change: those with both bright and darker pixels round any of their corners.
float leastImportance() {
  // Stops for a deviation of 1 among phasors of full length. With less, a thin wire is marked in pieces, and with more, clouds are marked.
  const float STOPS_A_DEVIATION = 30.0;
  // The same for a stop between a cell and its corner. It serves where phasors have stopped turning, as before a plain white sky.
  const float STOPS_A_STOP = 40.0;
  float own = stopsOf(gridTap(cells, gridUv));
  float variance = 0.0;
  float contrast = 0.0;
  for (int i = 0; i < 4; i++) {
    vec4 corner = gridTap(cells, gridUv + (vec2(i % 2, i / 2) - 0.5) * texelOf(cells));
    variance = max(variance, varianceOf(corner) * meanSquareOf(corner));
    contrast = max(contrast, abs(stopsOf(corner) - own));
  }
  return float(smoothsEdges) * max(STOPS_A_DEVIATION * sqrt(variance), own > meterValue(HIGHLIGHT_SATURATION) ? STOPS_A_STOP * contrast : 0.0);
}
