#include "../../gpu/prelude.glsl"

// One axis of a separable filter. Each tap is (offset in texels, weight).
uniform sampler2D source;
uniform vec2 direction;
uniform vec2 taps[TAPS];

void main() {
  vec2 stride = direction * texelOf(source);
  float sum = 0.0;
  for (int i = 0; i < TAPS; i++) sum += taps[i].y * gridTap(source, vUv + taps[i].x * stride).r;
  result = vec4(sum);
}
