#include "../../gpu/color.glsl"
#include "look.glsl"

// Shows `color` × `gain`: its strongest channel along a shoulder from `knee` to the display's peak, and coloured light on a
// path to white, both as it climbs the shoulder and by the stops that the curve has `compressed` out of it.
// In black, the weakest channel loses the share `toe`. As on film, that makes shadows rich and not grey.
vec3 rollOff(const in vec3 color, const in float gain, const in float compressed, const in float knee, const in float toe) {
  // How fast a pale colour and a pure one whiten on the shoulder. The first keeps a sky's shading, the second a neon's colour.
  const float PALE_WHITENING = 0.6;
  const float PURE_WHITENING = 0.06;
  // A pure colour has little luminance to gain, so it also whitens by the stop, or its shading would go flat.
  const float COMPRESSED_WHITENING = 0.04;
  // How much sooner green fills in red and in blue. White alone would turn red to pink, fire to salmon and blue to violet.
  const float RED_GREENING = 0.5;
  const float BLUE_GREENING = 1.1;
  // In warm light it fills sooner still, so a sunset goes to white through yellow, as on film.
  const float WARM_GREENING = 4.0;
  // The light at which the toe ends, so that mid-tones keep their colour.
  const float TOE_END = 0.25;

  float strongest = peakOf(color) + DARKEST;
  vec3 lack = 1.0 - color * (1.0 / strongest);
  float purity = peakOf(lack) * peakOf(lack);
  float peak = strongest * gain * (1.0 / displayPeak);
  float over = max(peak - knee, 0.0) * (1.0 / (1.0 - knee));
  float climbed = over / (1.0 + over);
  float drive = over * climbed * mix(PALE_WHITENING, PURE_WHITENING, purity) + compressed * compressed * COMPRESSED_WHITENING * purity;
  float greening = purity * mix(RED_GREENING, BLUE_GREENING, lack.r) + WARM_GREENING * max(lack.b - lack.g, 0.0);
  float shown = displayPeak * (min(peak, knee) + (1.0 - knee) * climbed);
  lack = deepened(lack, 1.0 + drive * vec3(1.0, 1.0 + greening, 1.0));
  return (shown - shown * lack) * (1.0 - max(toe - toe / TOE_END * shown, 0.0) * lack);
}
