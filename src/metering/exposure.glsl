// The key, or 0 for Krawczyk's.
uniform float key;
uniform float strength;
uniform vec2 exposureLimits;
// (log2 cd/m², stops), padded with the last point.
uniform vec2 compensationCurve[COMPENSATION_POINTS];

float compensationAt(const in float stops) {
  float value = compensationCurve[0].y;
  for (int i = 1; i < COMPENSATION_POINTS; i++) {
    vec2 span = compensationCurve[i] - compensationCurve[i - 1];
    value += span.y * clamp((stops - compensationCurve[i - 1].x) / max(span.x, 1e-6), 0.0, 1.0);
  }
  return value;
}

float automaticExposure(const in float average, const in float anchor) {
  // Krawczyk's key reaches 0.7 in daylight. That suits L / (1 + L), and washes out every other curve.
  const float HIGHEST_ABSOLUTE_KEY = 0.22;
  float candelas = average * luminanceScale;
  float level = key > 0.0 ? key : min(krawczykKey(candelas), HIGHEST_ABSOLUTE_KEY);
  // A measured average shows at the key after the game's exposure too. The other anchors leave that as it is.
  if (METHOD != MANUAL && CORRECTS == 0) level /= gameExposure;
  float stops = strength * log2(level / anchor) + compensationAt(log2(candelas));
  return gameExposure * exp2(clamp(stops, exposureLimits.x, exposureLimits.y));
}
