#include "../local-contrast/spline.glsl"
#include "softMinimum.glsl"

uniform sampler2D wideTones;
uniform float spareForeground;

// For a cell: the share by which its light pixels are spared, and the tone that they may rise to. Both vary slowly, so
// they draw no border of their own in smoke, bloom or blur.
vec2 foregroundAllowance() {
  // What is not spared keeps a white surface's shading where it reaches that tone.
  const float MOST = 0.7;
  // How much what is behind counts against the share. The tone already protects most of it.
  const float BEHIND = 0.12;
  // The share of the surroundings from which it limits the tone in full.
  const float PRESENT = 0.1;
  vec4 sums = spline(wideTones);
  float share = sums.x / (sums.x + sums.y + BEHIND * sums.z + 1e-3);
  return vec2(MOST * spareForeground * share, toneOfWeight(sums.w / (sums.z + PRESENT * sums.x + 1e-3)));
}
