#include "../../../frame/chunks/metered.glsl"
#include "../../../gpu/prelude.glsl"
#include "../compression/highlightSlots.ts"
#include "cells.glsl"
#include "guide.glsl"

uniform bool smoothsEdges;

// Marks the cells that recoverEdge.glsl may change: those with both bright and darker pixels round any of their corners.
float leastImportance(const in vec4 corners[4]) {
  // Stops for a deviation of 1 among phasors of full length. With less, a thin wire is marked in pieces, and with more, clouds are marked.
  const float STOPS_A_DEVIATION = 30.0;
  // The same for a stop between a cell and its corner. It serves where phasors have stopped turning, as before a plain white sky.
  const float STOPS_A_STOP = 40.0;
  // Stops by which a cell stands out from all its corners if a wire runs down its middle, and leaves its quarters alike.
  const float WIRE = 0.08;
  vec4 own = ownCell();
  float variance = 0.0;
  vec4 steps;
  for (int i = 0; i < 4; i++) {
    variance = max(variance, varianceOf(corners[i]) * meanSquareOf(corners[i]));
    steps[i] = stopsOf(corners[i]) - stopsOf(own);
  }
  vec2 range = vec2(-max(peakOf(-steps.xyz), -steps.w), max(peakOf(steps.xyz), steps.w));
  // A cell that only lies beside an edge has no pixel on it. That cannot be told where the quarters skip pixels,
  // at a pixel ratio over 1, nor for a mask's larger cells.
  bool hasUnseen = pixelScale > 1.0 || float(cellsOf(cells).x) * targetShape.x > 1.5;
  bool holdsEdge = smoothsEdges && (hasUnseen || isUneven(own) || max(range.x, -range.y) > WIRE);
  float contrast = stopsOf(own) > meterValue(HIGHLIGHT_SATURATION) ? max(-range.x, range.y) : 0.0;
  return float(holdsEdge) * max(STOPS_A_DEVIATION * sqrt(variance), STOPS_A_STOP * contrast);
}
