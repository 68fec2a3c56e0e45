#include "../../gpu/prelude.glsl"

// The three sums of normalised maps in Itti et al. 1998, eq. 5 to 8.
uniform sampler2D maps;
uniform sampler2D weights;

#define ACROSS_SCALES 0
#define CONSPICUITY 1

vec4 weightAt(const in int column, const in int row) {
  return texelFetch(weights, ivec2(2 * column, row), 0);
}

void main() {
#if STEP == ACROSS_SCALES
  result = vec4(0.0);
  for (int row = 0; row < 6; row++) {
    result += weightAt(int(2.0 * vUv.x), row) * texture(maps, vec2(vUv.x, (vUv.y + float(row)) / 6.0));
  }
#elif STEP == CONSPICUITY
  vec4 colors = texture(maps, vec2(0.5 * vUv.x, vUv.y));
  float orientation = dot(weightAt(1, 0), texture(maps, vec2(0.5 + 0.5 * vUv.x, vUv.y)));
  result = vec4(colors.r, colors.g + colors.b, orientation, 0.0);
#else
  // As a share of what a place would score that led every map.
  float best = max(dot(texelFetch(weights, ivec2(1, 0), 0), vec4(1.0)), 0.05);
  result = vec4(dot(weightAt(0, 0), texture(maps, frameUv)) / best);
#endif
}
