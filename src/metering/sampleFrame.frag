// One weighted histogram sample from four pixels of a cell of the frame.
void main() {
  vec3 sum = vec3(0.0);
  for (int i = 0; i < 4; i++) {
    vec3 place = enterViewAt(sampleUv(i));
    vec4 pixel = framePixel(ivec2(place.xy * frameSize));
    vec2 weight = weightAt(place.xy, pixel.a);
    vec3 color = sanitized(pixel.rgb);
    vec2 stops = log2(max(vec2(luminanceOf(color), brightnessOf(color)), DARKEST) / weight.y);
    // Black says nothing about the light, and has no logarithm.
    if (peakOf(color) > 0.0) sum += place.z * weight.x * vec3(stops, 1.0);
  }
  vec2 mean = sum.xy / max(sum.z, 1e-9);
  result = histogramSample(mean.x, sum.z / 4.0, (mean.y - mean.x) / MOST_TINT);
}
