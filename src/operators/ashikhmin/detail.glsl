// The power of a pixel's contrast against its region that is added to the curve's own `slope`.
// It rises late: in the mid-tones the curve keeps detail by itself, and any more would draw halos.
float detailExponent(const in float slope) {
  float lost = clamp(1.1 - slope, 0.0, 0.9);
  return 0.1 + 1.7 * lost * lost;
}
