#include "../../../frame/chunks/metered.glsl"
#include "../../../frame/histogram/taps.glsl"
#include "../../../gpu/color.glsl"
#include "nearness.glsl"

// One sample for the histogram of how near the overexposed light is.
// The stops over which the curve that follows loses its shading: see gameCurve.ts.
uniform float shadingFades;
uniform float shadingEnds;

void main() {
  vec3 place = enterViewAt(sampleUv());
  float level = brightnessOf(sanitized(framePixel(ivec2(tapPixel(place.xy, 0))).rgb));
  float stops = log2(level * meterValue(METER_TARGET_EXPOSURE) / MIDDLE_GREY + DARKEST);
  // The furthest, so that sky in an antialiased edge does not count as near.
  float furthest = 99.0;
  for (int i = 0; i < SAMPLE_TAPS; i++) furthest = min(furthest, nearnessAt(tapPixel(place.xy, i)));
  // Cubed, or a wide white wall that only starts to lose its shading would count.
  result = histogramSample(furthest, place.z * pow(smoothstep(shadingFades, shadingEnds, stops), 3.0), 0.0);
}
