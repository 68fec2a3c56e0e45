// The search in one pass. G_s is known at six scales, and taken as linear in s between them,
// as it is to first order in the heat equation that the blur solves.
uniform sampler2D halfLuminance;
// G at ITERATIONS in red, and at MIDDLE in green.
uniform sampler2D wide;
// G at twice ITERATIONS.
uniform sampler2D widest;
// Of the four taps that make G_1.
uniform vec2 offset;
uniform float threshold;

// G at scales 0, 1 and 2, and at MIDDLE, ITERATIONS and twice ITERATIONS.
vec3 fine;
vec3 coarse;

float gaussian(const in int scale) {
  float s = float(scale);
  float top = float(ITERATIONS);
  float middle = float(MIDDLE);
  if (scale <= 2) return fine[scale];
  if (s <= middle) return mix(fine.z, coarse.x, (s - 2.0) / (middle - 2.0));
  if (s <= top) return mix(coarse.x, coarse.y, (s - middle) / (top - middle));
  return mix(coarse.y, coarse.z, s / top - 1.0);
}

void main() {
  coarse = vec3(texture(wide, gridUv).gr, texture(widest, gridUv).r);
  fine.z = texture(halfLuminance, gridUv).r;
  fine.x = pixelLuminance(ivec2(gl_FragCoord.xy));
  float first = luminanceOf(diagonalMean(frameColor, frameUv, offset).rgb);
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
