#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// Reduces blocks of texels to (minimum, maximum, mean log2, share of values that have a logarithm).
uniform sampler2D source;
uniform vec2 sourceSize;

#define FRAME 0
#define REDUCED 2
#define ALPHA 3

vec4 reducedAt(const in ivec2 texel) {
  vec4 value = texelFetch(source, texel, 0);
#if INPUT != REDUCED
  float x = INPUT == FRAME ? luminanceOf(sanitized(value.rgb)) : INPUT == ALPHA ? value.a : value.r;
  if (!isFiniteValue(luminanceOf(value.rgb))) return vec4(HALF_MAX, 0.0, 0.0, 0.0);
  return vec4(x, x, log2(max(x, DARKEST)), float(x > 0.0));
#else
  return value;
#endif
}

void main() {
  ivec2 first = ivec2(ownTexel) * BLOCK;
  ivec2 end = min(first + BLOCK, ivec2(sourceSize));
  vec4 sum = vec4(HALF_MAX, 0.0, 0.0, 0.0);
  for (int y = first.y; y < end.y; y++) {
    for (int x = first.x; x < end.x; x++) {
      vec4 entry = reducedAt(ivec2(x, y));
      sum = vec4(min(sum.x, entry.x), max(sum.y, entry.y), sum.zw + vec2(entry.z, 1.0) * entry.w);
    }
  }
  // Shares are of a whole block, but of the texels present when one block holds them all.
  vec2 block = min(sourceSize, float(BLOCK));
  result = vec4(sum.xy, sum.z / max(sum.w, 1e-12), sum.w / (block.x * block.y));
}
