#include "../../gpu/color.glsl"

// Reads slice.frag's coarse result for the Sobel mask.
vec2 readGuide(const in vec4 texel) {
  return vec2(log2(texel.r + DARKEST), texel.b);
}

float edgeWeight() {
  return 1.0;
}
