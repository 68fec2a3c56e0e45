float levelOf(const in vec3 color) {
  return luminanceOf(color);
}

// The region's exposure, the detail on top of it, and then a film curve.
vec3 display(const in vec3 color, const in float lum, const in float adaptation) {
  // In stops. A base any further from its pixel has come from across an edge that the mask left out.
  const float MOST_DETAIL = 1.5;
  float detail = detailStrength * clamp(log2(lum / adaptation), -MOST_DETAIL, MOST_DETAIL);
  float base = clamp(lum * exp2(-detail), DARKEST, HALF_MAX);
  float gain = curveAt(curveTable, base).x / base * exp2((detailGain - 1.0) * detail);
  vec3 exposed = withSaturation(min(color * gain, HALF_MAX));
  vec3 standard = clamp(filmCurve(exposed), 0.0, 1.0);
  if (displayPeak <= 1.0) return standard;
  // Highlights go over to the same curve, stretched to the display's peak.
  vec3 stretched = displayPeak * clamp(filmCurve(exposed / displayPeak), 0.0, 1.0);
  // With that room they need less of its path to white.
  stretched = mix(stretched, exposed * peakOf(stretched) / (peakOf(exposed) + DARKEST), 0.3 - 0.3 / displayPeak);
  return mix(standard, max(standard, stretched), smoothstep(0.45, 1.5, luminanceOf(exposed)));
}
