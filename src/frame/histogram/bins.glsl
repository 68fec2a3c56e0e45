#include "../../gpu/prelude.glsl"

// A histogram of log2 values: 128 bins, four to a texel, that span every half float.
#define BIN_TEXELS 32
#define BINS_A_STOP 3.0
#define FIRST_BIN_STOP -25.0
#define SAMPLES_A_SIDE 64

float binOf(const in float stops) {
  return clamp((stops - FIRST_BIN_STOP) * BINS_A_STOP, 0.0, float(4 * BIN_TEXELS - 1));
}

// One sample as 8-bit values: its bin, the way to the next bin, its weight, and a side value from 0 to 1.
vec4 histogramSample(const in float stops, const in float weight, const in float side) {
  float bin = binOf(stops);
  return vec4(floor(bin) / 255.0, fract(bin), weight, side);
}

// The lower left corner of this texel's cell, in cells. The samples of several histograms are stacked in one target.
vec2 sampleCell() {
  return vec2(ivec2(ownTexel) % SAMPLES_A_SIDE);
}

// A point in this texel's cell. The R2 sequence (Roberts 2018) keeps samples off regular patterns.
vec2 sampleUv() {
  float n = dot(sampleCell(), vec2(4.0, 4.0 * float(SAMPLES_A_SIDE + 1)));
  return (sampleCell() + fract(0.5 + n * vec2(0.7548777, 0.5698403))) / float(SAMPLES_A_SIDE);
}

// The mean weight of a sample.
float histogramTotal(const in sampler2D histogram, const in int layer) {
  float total = 0.0;
  for (int i = 0; i < BIN_TEXELS; i++) total += dot(texelFetch(histogram, ivec2(i, layer), 0), vec4(1.0));
  return total / float(SAMPLES_A_SIDE);
}

// The mean of the side values, which the texel after the bins holds.
float sideMean(const in sampler2D histogram, const in int layer) {
  return texelFetch(histogram, ivec2(BIN_TEXELS, layer), 0).r / float(SAMPLES_A_SIDE);
}

// Mean stops of four bands of the sorted samples, each between two shares of the total.
// Unlike a percentile, a band's mean moves smoothly when the histogram has a gap.
vec4 bandMeans(const in sampler2D histogram, const in int layer, const in float total, const in vec4 from, const in vec4 to) {
  float scale = 1.0 / max(total * float(SAMPLES_A_SIDE), 1e-9);
  vec4 sums = vec4(0.0);
  vec4 weights = vec4(1e-12);
  float below = 0.0;
  for (int i = 0; i < BIN_TEXELS; i++) {
    vec4 shares = texelFetch(histogram, ivec2(i, layer), 0) * scale;
    for (int j = 0; j < 4; j++) {
      vec4 inside = clamp(vec4(below + shares[j]), from, to) - clamp(vec4(below), from, to);
      sums += inside * float(4 * i + j);
      weights += inside;
      below += shares[j];
    }
  }
  return sums / weights / BINS_A_STOP + FIRST_BIN_STOP;
}
