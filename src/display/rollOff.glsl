// Shows `color` × `gain`: its strongest channel along a shoulder from `knee` to the display's peak, and coloured light on a
// path to white, both as it climbs the shoulder and by the stops that the curve has `squeezed` out of it.
vec3 rollOff(const in vec3 color, const in float gain, const in float squeezed, const in float knee) {
  // How fast a pale colour and a pure one whiten on the shoulder. The first keeps a sky's shading, the second a neon's colour.
  const float PALE_WHITENING = 0.6;
  const float PURE_WHITENING = 0.06;
  // A pure colour has little luminance to gain, so it also whitens by the stop, or its shading would go flat.
  const float SQUEEZED_WHITENING = 0.04;
  // How much sooner green fills in red and in blue. White alone would turn red to pink, fire to salmon and blue to violet.
  const float RED_LEAD = 0.5;
  const float BLUE_LEAD = 1.1;
  // In warm light it fills sooner still, so a sunset goes to white through yellow, as on film.
  const float WARM_LEAD = 4.0;

  float strongest = peakOf(color) + DARKEST;
  vec3 lack = 1.0 - color * (1.0 / strongest);
  float purity = peakOf(lack) * peakOf(lack);
  float peak = strongest * gain * (1.0 / displayPeak);
  float over = max(peak - knee, 0.0) * (1.0 / (1.0 - knee));
  float climbed = over / (1.0 + over);
  float drive = over * climbed * mix(PALE_WHITENING, PURE_WHITENING, purity) + squeezed * squeezed * SQUEEZED_WHITENING * purity;
  float lead = purity * mix(RED_LEAD, BLUE_LEAD, lack.r) + WARM_LEAD * max(lack.b - lack.g, 0.0);
  vec2 left = 1.0 / (1.0 + drive * vec2(1.0, 1.0 + lead));
  return displayPeak * (min(peak, knee) + (1.0 - knee) * climbed) * (1.0 - lack * left.xyx);
}
