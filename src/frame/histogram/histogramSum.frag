#include "../../gpu/prelude.glsl"
#include "bins.glsl"

uniform sampler2D source;

void main() {
  result = vec4(0.0);
  for (int i = 0; i < SAMPLES_A_SIDE; i++) result += texelFetch(source, ivec2(ownTexel) * ivec2(1, SAMPLES_A_SIDE) + ivec2(0, i), 0);
  result /= float(SAMPLES_A_SIDE);
}
