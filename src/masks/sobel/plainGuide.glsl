#include "../../gpu/color.glsl"

// (stops of luminance, stops of contrast that are too fine to show as a gradient).
vec2 readGuide(const in vec4 texel) {
  return vec2(log2(texel.r + DARKEST), 0.0);
}

// How much an edge matters in the cell being drawn.
float edgeWeight() {
  return 1.0;
}
