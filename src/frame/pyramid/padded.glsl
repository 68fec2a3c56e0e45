#include "../../gpu/prelude.glsl"

// A bilinear tap, `offset` texels away, with nothing beyond the border. Repeating the border would count a lamp there several times.
vec4 paddedTap(const in sampler2D map, const in vec2 offset) {
  vec2 size = vec2(cellsOf(map));
  vec2 place = vUv * size + offset;
  vec2 inside = clamp(min(place, size - place) + 0.5, 0.0, 1.0);
  return inside.x * inside.y * gridTap(map, place / size);
}

// As `diagonalMean()`, with such taps.
vec4 paddedMean(const in sampler2D map, const in float texels) {
  vec4 sum = vec4(0.0);
  for (int i = 0; i < 4; i++) sum += 0.25 * paddedTap(map, texels * (2.0 * vec2(i % 2, i / 2) - 1.0));
  return sum;
}
