// Writes (offset, gain): the luminance that the eye resolves is offset + gain × the pixel's own.
uniform sampler2D halfLuminance;
uniform sampler2D quarterLuminance;
// Pixels in a degree, times the strength.
uniform float spread;

// The finest grating resolved at a luminance in cd/m², in cycles a degree (Shaler 1937; Krawczyk et al. 2005).
float resolvableFrequency(const in float candelas) {
  return max(17.25 * atan(1.4 * log(candelas + 1e-12) / log(10.0) + 0.35) + 25.72, 0.5);
}

void main() {
  // The σ of the two blurs in pixels, with what resampling adds.
  const float NARROW = 1.73;
  const float WIDE = 4.2;
  // σ × frequency where a Gaussian passes half.
  const float HALF_RESPONSE = 0.1874;
  // The display's own pixel already blurs this much, so daylight needs none.
  const float PIXEL = 0.35;

  float narrow = diagonalMean(halfLuminance, 0.5).r;
  float wide = diagonalMean(quarterLuminance, 0.75).r;
  float sigma = HALF_RESPONSE * spread / resolvableFrequency(wide * luminanceScale);
  sigma = sqrt(max(sigma * sigma - PIXEL * PIXEL, 0.0));

  float blurred = min(sigma / NARROW, 1.0);
  result = vec4(blurred * mix(narrow, wide, clamp((sigma - NARROW) / (WIDE - NARROW), 0.0, 1.0)), 1.0 - blurred, 0.0, 1.0);
}
