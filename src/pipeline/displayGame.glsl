// Contrast against the neighbourhood, -1 to 1, with the large values that edges cause faded out.
// Those would draw halos, and a dark halo shows sooner than a light one.
float guardedContrast(const in float lum, const in float adaptation) {
  const float DARK_LIMIT = 0.16;
  const float LIGHT_LIMIT = 0.3;
  float gap = lum - adaptation;
  float sum = lum + adaptation;
  float excess = gap * (gap < 0.0 ? 1.0 / DARK_LIMIT : 1.0 / LIGHT_LIMIT);
  // m (1 - m²) / (1 + (m / limit)²) of Michelson's contrast m = gap / sum, in one division.
  return 4.0 * gap * lum * adaptation / (sum * (sum * sum + excess * excess));
}

// Scales the strongest channel down along a shoulder, so that none clips, and makes up some of the lost
// luminance with white: all of it in the end, but little at first, so that a sky stays blue.
// The white is mixed in between square roots: mixed linearly, it would turn orange to pink.
vec3 rollOff(const in vec3 color) {
  const float KNEE = 0.5;
  vec2 level = vec2(luminanceOf(color), peakOf(color)) + DARKEST;
  vec2 over = max(level - KNEE, 0.0);
  vec2 rolled = min(level, KNEE) + (1.0 - KNEE) * over / (over + 1.0 - KNEE);
  float lost = rolled.x * level.y - level.x * rolled.y;
  float white = clamp(lost / (rolled.y * abs(level.y - level.x) + DARKEST), 0.0, 1.0);
  vec3 root = mix(sqrt(color * (1.0 / level.y)), vec3(1.0), white * white);
  return rolled.y * root * root;
}

// Thesis eq. 3.4: colour × curve(La) / La = colour × curve(L) / L × (L / La)^(1 - slope). The guard keeps
// L / La near 1, where its power is close to (1 + exponent × contrast)², and the table's tap need not wait for La.
vec3 display(const in vec3 color, const in float lum, const in float adaptation) {
  vec2 curve = curveAndSlopeAt(lum);
  float detail = 1.0 + detailStrength * (detailGain - curve.y) * guardedContrast(lum, adaptation);
  return rollOff(withSaturation(color * (curve.x / lum)) * (detail * detail));
}
