// A cell's mean brightness, and that mean weighted by the light itself, in which a speck is not lost.
// Then in stops: the mean, and the darkest quarter, which a speck does not move.

// The brightness of a quarter, or -1 if it holds a bad or overflowed pixel.
float quarter(const in float x, const in float y) {
  vec3 color = frameTap(floor((4.0 * ownTexel + vec2(x, y)) * pixelScale + 0.25)).rgb;
  return floatBitsToUint(luminanceOf(color)) < 0x477f0000u ? brightnessOf(color) : -1.0;
}

void main() {
  vec4 quarters = vec4(quarter(-1.0, -1.0), quarter(1.0, -1.0), quarter(-1.0, 1.0), quarter(1.0, 1.0));
  vec4 usable = step(0.0, quarters);
  float sum = dot(usable, quarters);
  vec2 means = min(vec2(sum, dot(usable * quarters, quarters)) / max(vec2(dot(usable, usable), sum), 1e-12), HALF_MAX);
  quarters = mix(vec4(means.x), quarters, usable);
  float darkest = min(min(quarters.x, quarters.y), min(quarters.z, quarters.w));
  result = vec4(means, log2(vec2(means.x, darkest) + DARKEST));
}
