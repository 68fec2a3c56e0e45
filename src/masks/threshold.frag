#include "../frame/histogram/bins.glsl"
#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"

// The importance above which cells are marked, from the frame's own histogram or maximum.
uniform sampler2D measurement;
uniform float share;

// Counts the bins that lie below `share` of the samples, and the part of the one that it cuts.
float percentile() {
  float left = share * histogramTotal(measurement, 0) * float(SAMPLES_A_SIDE);
  float bins = 0.0;
  for (int i = 0; i < 4 * BIN_TEXELS; i++) {
    float weight = texelFetch(measurement, ivec2(i / 4, 0), 0)[i % 4];
    bins += clamp(left / max(weight, 1e-9), 0.0, 1.0);
    left -= weight;
  }
  return share >= 1.0 ? HALF_MAX : exp2((bins - 0.5) / BINS_A_STOP + FIRST_BIN_STOP);
}

void main() {
  result = packFloat(PERCENTILE == 1 ? percentile() : share * texelFetch(measurement, ivec2(0), 0).y);
}
