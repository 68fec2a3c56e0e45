// The search in one pass. G_s is known at five scales, and taken as linear in s between them,
// as it is to first order in the heat equation that the blur solves.
uniform sampler2D halfLuminance;
// G at ITERATIONS.
uniform sampler2D wide;
// Of the four taps that make G_1 from the frame, and of those that make the widest scale from `wide`.
uniform vec2 fineOffset;
uniform vec2 wideOffset;
uniform float threshold;

// G at scales 0, 1 and 2, and at ITERATIONS and twice ITERATIONS.
vec3 fine;
vec2 coarse;

float gaussian(const in int scale) {
  float s = float(scale);
  float top = float(ITERATIONS);
  if (scale <= 2) return fine[scale];
  if (s <= top) return mix(fine.z, coarse.x, (s - 2.0) / (top - 2.0));
  return mix(coarse.x, coarse.y, s / top - 1.0);
}

void main() {
  coarse = vec2(texture(wide, gridUv).r, diagonalMean(wide, gridUv, wideOffset).r);
  fine.z = texture(halfLuminance, gridUv).r;
  fine.x = pixelLuminance(ivec2(gl_FragCoord.xy));
  float first = luminanceOf(diagonalMean(frameColor, frameUv, fineOffset).rgb);
  fine.y = isFiniteValue(first) ? max(first, 0.0) : fine.z;

  float adaptation = fine.x;
  float scale = 0.0;
  bool grows = true;
  for (int s = 1; s <= ITERATIONS; s++) {
    float level = gaussian(s);
    grows = grows && abs(level - gaussian(2 * s)) <= threshold * level;
    adaptation = grows ? level : adaptation;
    scale += float(grows);
  }
  result = adaptationResult(adaptation, scale / float(ITERATIONS));
}
