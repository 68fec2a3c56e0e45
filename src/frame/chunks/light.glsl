#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// cd/m² for one scene unit.
uniform float luminanceScale;
// False in the paper's profile.
uniform bool calibrated;

// What a colour adds to its neighbours' adaptation: nothing if it is negative, NaN, infinite or, outside
// the paper's profile, overflowed. As bits, all of those lie above the ceiling.
float usableLuminance(const in vec3 color) {
  float value = luminanceOf(color);
  return floatBitsToUint(value) < (calibrated ? 0x477f0000u : 0x7f800000u) ? min(value, HALF_MAX) : 0.0;
}

float pixelLuminance(const in ivec2 pixel) {
  return usableLuminance(framePixel(pixel).rgb);
}
