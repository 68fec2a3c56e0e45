// The meter's histograms. The first three have the metering weights, and leave black out.
#define LUMINANCE_LAYER 0
#define BRIGHTNESS_LAYER 1
// The brightness of places with detail: what a scene shows, as against its backdrop.
#define CONTENT_LAYER 2
// The brightness of all places that would lose something if they were shown white.
#define HIGHLIGHT_LAYER 3

// The point that a sample stands on and four about it, on the diagonals.
#define SAMPLE_TAPS 5

// A tap's offset, in units of the sample's reach.
vec2 tapOffset(const in int tap) {
  return tap == 0 ? vec2(0.0) : 2.0 * vec2(tap % 2, (tap - 1) / 2) - 1.0;
}

// This texel's sample, from each tap's colour and weight.
vec4 layerSample(const in vec3 colors[SAMPLE_TAPS], const in float weights[SAMPLE_TAPS], const in float isInView) {
  // In stops. A smooth glow bends by less than the first, and an edge between flat colours by more than the second.
  const vec2 DETAIL = vec2(0.1, 0.4);
  // In stops. The first is what rounding leaves on a plain backdrop, and the second a sky's gradient.
  const vec2 SHADING = vec2(0.015, 0.04);
  // Stops of the strongest channel over the brightness: from near white to a pale sky.
  const vec2 TINT = vec2(0.15, 0.3);
  // In stops, less this many times the bend. Light that falls so steeply and so evenly is the skirt of a lamp, with nothing to bring back.
  const vec2 STEEP = vec2(0.1, 0.2);
  const float SMOOTH = 3.0;

  int layer = int(ownTexel.y) / SAMPLES_A_SIDE;
  float stops[SAMPLE_TAPS];
  // (stops × weight, weight) of the taps that are not black, which has no logarithm and says nothing about the light.
  vec2 lit = vec2(0.0);
  vec2 range = vec2(99.0, -99.0);
  float sum = 0.0;
  float given = 0.0;
  float least = 1.0;
  for (int i = 0; i < SAMPLE_TAPS; i++) {
    stops[i] = log2(max(layer == LUMINANCE_LAYER ? luminanceOf(colors[i]) : brightnessOf(colors[i]), DARKEST));
    float weight = peakOf(colors[i]) > 0.0 ? weights[i] : 0.0;
    lit += weight * vec2(stops[i], 1.0);
    range = vec2(min(range.x, stops[i]), max(range.y, stops[i]));
    sum += stops[i];
    given += weights[i];
    least = min(least, weight);
  }
  float bend = max(abs(stops[1] + stops[4] - 2.0 * stops[0]), abs(stops[2] + stops[3] - 2.0 * stops[0]));
  float shading = smoothstep(SHADING.x, SHADING.y, range.y - range.x);
  float tint = smoothstep(TINT.x, TINT.y, log2(peakOf(colors[0]) + DARKEST) - stops[0]);
  float skirt = smoothstep(STEEP.x, STEEP.y, range.y - range.x - SMOOTH * bend);

  vec2 found = vec2(lit.x / max(lit.y, 1e-9), lit.y / float(SAMPLE_TAPS));
  if (layer == CONTENT_LAYER) found = vec2(range.y, least * smoothstep(DETAIL.x, DETAIL.y, bend));
  if (layer == HIGHLIGHT_LAYER) found = vec2(sum / float(SAMPLE_TAPS), max(shading, tint) * (1.0 - skirt));
  return histogramSample(found.x, isInView * found.y, isInView * given / float(SAMPLE_TAPS));
}
