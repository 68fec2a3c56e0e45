// One sample of the frame for each of the meter's histograms.
void main() {
  // A share of the view's height.
  const float REACH = 0.008;
  vec3 place = enterViewAt(sampleUv());
  vec3 colors[SAMPLE_TAPS];
  float weights[SAMPLE_TAPS];
  for (int i = 0; i < SAMPLE_TAPS; i++) {
    vec2 at = floor(place.xy * frameSize) + 0.5 + tapOffset(i) * round(max(REACH * frameSize.y, pixelScale));
    vec4 pixel = framePixel(ivec2(at));
    vec2 weight = weightAt(at / frameSize, pixel.a);
    colors[i] = sanitized(pixel.rgb) / (int(ownTexel.y) / SAMPLES_A_SIDE == HIGHLIGHT_LAYER ? 1.0 : weight.y);
    weights[i] = weight.x;
  }
  result = layerSample(colors, weights, place.z);
}
