#include "../../gpu/prelude.glsl"

// As `diagonalMean()`, but with nothing beyond the border. Repeating the border would count a lamp there several times.
vec4 paddedMean(const in sampler2D map, const in float texels) {
  vec2 size = vec2(cellsOf(map));
  vec4 sum = vec4(0.0);
  for (int i = 0; i < 4; i++) {
    vec2 place = vUv * size + texels * (2.0 * vec2(i % 2, i / 2) - 1.0);
    vec2 inside = clamp(min(place, size - place) + 0.5, 0.0, 1.0);
    sum += 0.25 * inside.x * inside.y * gridTap(map, place / size);
  }
  return sum;
}
