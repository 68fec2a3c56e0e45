#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// Reads slice.frag's coarse result for the Sobel mask.
vec2 guideAt(const in sampler2D guide, const in vec2 uv) {
  vec2 texel = gridTap(guide, uv).rb;
  return vec2(log2(texel.x + DARKEST), texel.y);
}

float edgeWeight() {
  return 1.0;
}
