// Thesis eq. 3.4.
vec3 display(const in vec3 color, const in float lum, const in float adaptation) {
  float base = lum * pow(adaptation / lum, detailStrength);
  base = clamp(base, DARKEST, HALF_MAX);
  return min(withSaturation(color * (curveAt(base) / base)), 1.0);
}
