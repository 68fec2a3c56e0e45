#include "../../gpu/prelude.glsl"

// The gradient of log luminance, in stops over four pixels, so scene units do not matter.
// A bilinear tap on each corner of the cell gives Sobel's (1, 2, 1) weights in four taps. `Guide.reader` comes ahead.
uniform sampler2D source;
// From the cell's centre to a corner.
uniform vec2 reach;
// For the cell's size, and the operator's sensitivity.
uniform float gain;
// 1 if every edge counts at least in full, whether the operator needs it or not.
uniform float leastWeight;

void main() {
  vec4 corners[4];
  for (int i = 0; i < 4; i++) corners[i] = gridTap(source, gridUv + reach * vec2(2 * (i % 2) - 1, 2 * (i / 2) - 1));
  vec2 a = readGuide(corners[3]);
  vec2 b = readGuide(corners[0]);
  vec2 c = readGuide(corners[1]);
  vec2 d = readGuide(corners[2]);
  float edge = length(vec2(a.x - b.x, c.x - d.x)) * sqrt(0.5);
  float fine = max(max(a.y, b.y), max(c.y, d.y));
  result = vec4(gain * max(edge, fine) * max(edgeWeight(), leastWeight));
#if HAS_LEAST_IMPORTANCE
  result = max(result, leastImportance(corners));
#endif
}
