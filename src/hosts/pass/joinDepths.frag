#include "../../gpu/prelude.glsl"

// The scene's depth, from whichever of two textures holds it. The other is at the near plane, where a
// full-screen pass drew, or at the far one, where it cleared.
uniform sampler2D readDepth;
uniform sampler2D otherDepth;
uniform float farDepth;
// The most that the target can hold for a surface.
uniform float deepest;

// The depth of a surface in either, or 0, and whether either shows the background.
vec2 findings(const in vec2 uv) {
  vec2 depths = vec2(textureLod(readDepth, uv, 0.0).r, textureLod(otherDepth, uv, 0.0).r);
  vec2 surfaces = depths * vec2(lessThan(depths, vec2(1.0)));
  return vec2(surfaces.x > 0.0 ? surfaces.x : surfaces.y, depths.x == farDepth || depths.y == farDepth);
}

void main() {
#if COUNTS
  float surfaces = 0.0;
  for (int i = 0; i < 1024; i++) surfaces += sign(findings((vec2(i % 32, i / 32) + 0.5) / 32.0).x);
  result = packFloat(surfaces);
#else
  vec2 found = findings(vUv);
  result = vec4(found.x > 0.0 ? clamp(found.x, 1e-7, deepest) : found.y > 0.0 ? farDepth : 0.5);
#endif
}
