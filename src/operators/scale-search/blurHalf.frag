#include "../../gpu/prelude.glsl"

// A near-Gaussian blur from five taps, in which the diagonal ones have `share` of the weight.
uniform sampler2D source;
// In texels.
uniform float offset;
uniform float share;

void main() {
  result = vec4(mix(gridTap(source, vUv).r, diagonalMean(source, offset).r, share));
}
