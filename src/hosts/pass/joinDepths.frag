#include "../../gpu/prelude.glsl"

// The scene's depth, from whichever of two textures holds it. The other is at the near plane, where a
// full-screen pass drew, or at the far one, where it cleared.
uniform sampler2D readDepth;
uniform sampler2D otherDepth;
uniform float farDepth;

// (whether either shows a surface, whether either shows the background).
vec2 findings(const in vec2 uv) {
  vec2 depths = vec2(textureLod(readDepth, uv, 0.0).r, textureLod(otherDepth, uv, 0.0).r);
  vec2 surfaces = vec2(greaterThan(depths * (1.0 - depths), vec2(0.0)));
  return vec2(max(surfaces.x, surfaces.y), depths.x == farDepth || depths.y == farDepth);
}

void main() {
#if COUNTS
  float surfaces = 0.0;
  for (int i = 0; i < 1024; i++) surfaces += findings((vec2(i % 32, i / 32) + 0.5) / 32.0).x;
  result = packFloat(surfaces);
#else
  vec2 found = findings(vUv);
  result = vec4(found.y > found.x ? farDepth : 0.5);
#endif
}
