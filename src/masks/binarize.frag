#include "../gpu/prelude.glsl"

// Importance to 0 or 1.
uniform sampler2D importance;
uniform sampler2D adaptiveThreshold;
uniform float fixedThreshold;

void main() {
  float threshold = ADAPTIVE == 1 ? unpackFloat(adaptiveThreshold, 0) : fixedThreshold;
  bool marked = gridTap(importance, vUv).r > threshold;
#if REMOVE_ISOLATED
  ivec2 size = cellsOf(importance);
  int count = 0;
  for (int i = 0; i < 9; i++) {
    ivec2 cell = ivec2(ownTexel) + ivec2(i % 3, i / 3) - 1;
    ivec2 inside = clamp(cell, ivec2(0), size - 1);
    count += int(cell == inside && gridTexel(importance, inside).r > threshold);
  }
  marked = marked && count > 1;
#endif
  result = vec4(marked);
}
