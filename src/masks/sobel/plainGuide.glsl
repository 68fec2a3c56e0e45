#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// (stops of luminance, stops of contrast that are too fine to show as a gradient).
vec2 guideAt(const in sampler2D guide, const in vec2 uv) {
  return vec2(log2(gridTap(guide, uv).r + DARKEST), 0.0);
}

// How much an edge matters in the cell being drawn.
float edgeWeight() {
  return 1.0;
}
