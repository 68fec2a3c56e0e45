#include "../../gpu/prelude.glsl"
#include "grid.glsl"

// (1, 4, 6, 4, 1) / 16 on each axis of a tile, in nine bilinear taps.
uniform sampler2D source;

void main() {
  const vec3 WEIGHTS = vec3(5.0, 6.0, 5.0) / 16.0;
  vec2 origin = vec2(0.0, floor(ownTexel.y / cells.y) * cells.y);
  result = vec4(0.0);
  for (int y = 0; y < 3; y++) {
    for (int x = 0; x < 3; x++) {
      vec2 place = clamp(ownTexel + 1.2 * vec2(x - 1, y - 1), origin + 0.5, origin + cells - 0.5);
      result += WEIGHTS[x] * WEIGHTS[y] * gridTap(source, place * texelOf(source));
    }
  }
}
