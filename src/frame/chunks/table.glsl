// The operator's curve as a table: a row for each power of two, which span every half float, and the mantissa across.
#define FIRST_STOP -27
#define TABLE_STOPS 45
uniform sampler2D curveTable;

// An operator may stack parts of its own on the first. A float's bits, read as an integer, are its row and column.
vec4 entryAt(const in float level, const in int part) {
  // By way of a float, since the paper's pixels depend on that rounding.
  int place = clamp((int(float(floatBitsToInt(level))) >> 15) - 256 * (127 + FIRST_STOP), 0, 256 * TABLE_STOPS - 1);
  return texelFetch(curveTable, ivec2(place & 255, (place >> 8) + TABLE_STOPS * part), 0);
}

// At a luminance: (the curve, its slope on log axes, the stops by which it darkens a highlight, 0), unless
// the operator fills the last three itself.
vec4 curveAt(const in float adaptation) {
  return entryAt(adaptation, 0);
}
