#include "../../frame/chunks/light.glsl"
#include "../../gpu/prelude.glsl"
#include "grid.glsl"

// The frame in stops, at the low resolution that the grid is filled from.
uniform vec2 reach;

vec4 at(const in float x, const in float y) {
  return frameTap((vUv + reach * vec2(x, y)) * frameSize);
}

void main() {
  result = vec4(tileOf(usableLuminance(0.25 * (at(1.0, 1.0) + at(-1.0, -1.0) + at(1.0, -1.0) + at(-1.0, 1.0)).rgb)));
}
