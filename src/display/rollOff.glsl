// Shows `color` × `gain`: its strongest channel along a shoulder under the display's peak, and coloured light on a path to white,
// both as it nears the display's top and by the stops that the curve has `squeezed` out of it.
vec3 rollOff(const in vec3 color, const in float gain, const in float squeezed, const in float knee) {
  float strongest = peakOf(color) + DARKEST;
  vec3 lack = 1.0 - color * (1.0 / strongest);
  float purity = peakOf(lack) * peakOf(lack);
  // In a pure colour green fills first. White alone would turn blue to violet, red to pink and fire to salmon.
  float lead = 1.0 + purity * purity * (0.55 + 0.55 * lack.r + 4.0 * lack.g * lack.g * max(lack.b - lack.g, 0.0));
  float peak = strongest * gain;
  float excess = max(peak * (1.0 / displayPeak) - 0.5, 0.0);
  // A pale colour whitens near the top, which keeps its shading. A pure one whitens by the stop, so that it never goes flat.
  float drive = excess * excess * mix(2.2, 0.07, purity) + squeezed * squeezed * mix(0.017, 0.043, purity * purity);
  vec2 left = 1.0 / (1.0 + drive * vec2(1.0, lead));
  // A channel at the display's limit looks garish, so colours peak lower than white does.
  float top = displayPeak * (1.0 - 0.3 * peakOf(lack) * left.x * left.x);
  float start = knee * top;
  float over = max(peak - start, 0.0);
  return (min(peak, start) + (top - start) * over / (over + top - start)) * (1.0 - lack * left.xyx);
}
