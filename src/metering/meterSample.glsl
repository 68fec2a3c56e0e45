#include "../frame/histogram/bins.glsl"
#include "../frame/histogram/layers.glsl"
#include "../frame/histogram/taps.glsl"
#include "../gpu/color.glsl"

// This texel's sample for one of the meter's layers, from each tap's colour and weight.
vec4 meterSample(const in vec3 colors[SAMPLE_TAPS], const in float weights[SAMPLE_TAPS], const in float isInView) {
  // Curvature in stops. A smooth glow has less than the first, and an edge between flat colours more than the second.
  const vec2 DETAIL = vec2(0.1, 0.4);

  float stops[SAMPLE_TAPS];
  // Black has no logarithm and says nothing about the light, so these leave it out.
  float litStops = 0.0;
  float litWeight = 0.0;
  float leastWeight = 1.0;
  float brightest = log2(DARKEST);
  float darkest = log2(HALF_MAX);
  float givenWeight = 0.0;
  for (int i = 0; i < SAMPLE_TAPS; i++) {
    stops[i] = log2(max(ownLayer() == LUMINANCE_LAYER ? luminanceOf(colors[i]) : brightnessOf(colors[i]), DARKEST));
    float weight = peakOf(colors[i]) > 0.0 ? weights[i] : 0.0;
    litStops += weight * stops[i];
    litWeight += weight;
    leastWeight = min(leastWeight, weight);
    brightest = max(brightest, stops[i]);
    if (weight > 0.0) darkest = min(darkest, stops[i]);
    givenWeight += weights[i];
  }
  // In stops. Across a wider step, such as a planet's rim, the mean would be a light that is nowhere in the frame.
  const float WIDEST_STEP = 11.0;
  if (ownLayer() == LUMINANCE_LAYER && peakOf(colors[0]) > 0.0 && brightest - darkest > WIDEST_STEP) litStops = litWeight * stops[0];
  float perTap = isInView / float(SAMPLE_TAPS);
  if (ownLayer() != CONTENT_LAYER) return histogramSample(litStops / max(litWeight, 1e-9), perTap * litWeight, perTap * givenWeight);
  float detail = smoothstep(DETAIL.x, DETAIL.y, curvatureOf(stops));
  return histogramSample(brightest, isInView * leastWeight * detail, perTap * givenWeight);
}
