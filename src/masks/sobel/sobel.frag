#include "../../frame/chunks/light.glsl"
#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// Sobel's gradient magnitude of luminance, in cd/m² (thesis 4.6.1).
uniform sampler2D source;

float at(const in int x, const in int y) {
  return gridTexel(source, ivec2(ownTexel) + ivec2(x, y)).r;
}

void main() {
  float rising = at(1, 1) - at(-1, -1);
  float falling = at(1, -1) - at(-1, 1);
  vec2 gradient = vec2(rising + falling, rising - falling) + 2.0 * vec2(at(1, 0) - at(-1, 0), at(0, 1) - at(0, -1));
  result = vec4(min(length(gradient) * luminanceScale, HALF_MAX));
}
