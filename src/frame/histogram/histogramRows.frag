#include "../../gpu/prelude.glsl"
#include "bins.glsl"

// Bins one row of samples. Gathering needs no float blending, which many phones lack.
uniform sampler2D source;

void main() {
  float column = floor(ownTexel.x);
  vec4 bins = 4.0 * column + vec4(0.0, 1.0, 2.0, 3.0);
  vec4 sum = vec4(0.0);
  float side = 0.0;
  // Eight a turn, since the loop costs more than a tap.
  for (int first = 0; first < SAMPLES_A_SIDE; first += 8) {
    for (int i = 0; i < 8; i++) {
      vec4 entry = texelFetch(source, ivec2(first + i, ownTexel.y), 0);
      // Shared between two bins, so that the histogram changes smoothly with the value.
      sum += entry.b * max(1.0 - abs(bins - (round(entry.r * 255.0) + entry.g)), 0.0);
      side += entry.a;
    }
  }
  result = column < float(BIN_TEXELS) ? sum : vec4(side);
}
