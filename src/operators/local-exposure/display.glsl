// The region's exposure, the detail on top of it, and then three's own curve.
vec3 display(const in vec3 color, const in float lum, const in float adaptation) {
  // In stops. More than this is an edge or a light, not texture, and is not strengthened further.
  const float MOST_TEXTURE = 1.5;
  float detail = detailStrength * clamp(log2(lum / adaptation), -10.0, 10.0);
  float base = clamp(lum * exp2(-detail), DARKEST, HALF_MAX);
  float gain = curveAndSlopeAt(base).x / base * exp2((detailGain - 1.0) * clamp(detail, -MOST_TEXTURE, MOST_TEXTURE));
  return clamp(FILM_CURVE(withSaturation(min(color * gain, HALF_MAX))), 0.0, 1.0);
}
