// One sample of the frame for each of the meter's histograms.
void main() {
  vec3 place = enterViewAt(sampleUv());
  vec2 unmetered = unmeteredRange(place.xy);
  vec3 colors[SAMPLE_TAPS];
  float weights[SAMPLE_TAPS];
  for (int i = 0; i < SAMPLE_TAPS; i++) {
    vec2 at = tapPixel(place.xy, i);
    vec4 pixel = framePixel(ivec2(at));
    float coverage = coverageOf(pixel.a);
    // The colour was multiplied by its coverage.
    colors[i] = sanitized(pixel.rgb) / max(coverage, 0.01);
    weights[i] = isBackground(at / frameSize) || isUnmetered(sanitized(pixel.rgb), unmetered) ? 0.0 : coverage * placeWeight(at / frameSize);
  }
  result = meterSample(colors, weights, place.z);
}
