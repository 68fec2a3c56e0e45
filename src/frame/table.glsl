// The operator's curve as a table, whose rows span every half float.
#define FIRST_STOP -27.0
#define TABLE_STOPS 45.0

// At a luminance: (the curve, its slope on log axes or the operator's own gain of detail, the stops by which it
// darkens a highlight, the luminance as `stopsAt()` gives it). A float's bits, read as an integer, are its row and column.
vec4 curveAt(const in sampler2D table, const in float adaptation) {
  float place = float(floatBitsToInt(adaptation)) / 8388608.0 - (127.0 + FIRST_STOP);
  place = clamp(place, 0.0, TABLE_STOPS - 0.001);
  return texture(table, vec2(fract(place), (floor(place) + 0.5) / TABLE_STOPS));
}
