#include "../gpu/prelude.glsl"

// One axis of fading a mask outward, over `radius` cells.
uniform sampler2D source;
uniform vec2 direction;
uniform float radius;

void main() {
  vec2 stride = direction * texelOf(source);
  float strongest = 0.0;
  for (float i = -ceil(radius); i <= ceil(radius); i++) {
    strongest = max(strongest, gridTap(source, vUv + i * stride).r * (1.0 - abs(i) / (radius + 1.0)));
  }
  result = vec4(strongest);
}
