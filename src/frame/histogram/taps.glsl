#include "../../gpu/prelude.glsl"
#include "bins.glsl"

// A sample of the frame's histograms looks at the point that it stands on, and at four about it on the diagonals.
#define SAMPLE_TAPS 5

int ownLayer() {
  return int(ownTexel.y) / SAMPLES_A_SIDE;
}

// A tap's offset, in units of the sample's reach.
vec2 tapOffset(const in int tap) {
  return tap == 0 ? vec2(0.0) : 2.0 * vec2(tap % 2, (tap - 1) / 2) - 1.0;
}

// The centre of the pixel that a tap reads, for a sample at a uv of the view.
vec2 tapPixel(const in vec2 uv, const in int tap) {
  // As a share of the view's height, so that a scene has the same detail at any size.
  const float REACH = 0.008;
  return floor(uv * frameSize) + 0.5 + tapOffset(tap) * round(max(REACH * frameSize.y, pixelScale));
}

// The larger second difference along the two diagonals: 0 on any even slope, and large at an edge or in texture.
float curvatureOf(const in float stops[SAMPLE_TAPS]) {
  return max(abs(stops[1] + stops[4] - 2.0 * stops[0]), abs(stops[2] + stops[3] - 2.0 * stops[0]));
}
