#include "tableShape.glsl"

// Reads the operator's curve from its table.
uniform sampler2D curveTable;

// An operator may stack parts of its own on the first. A float's bits, read as an integer, are its row and column.
vec4 entryAt(const in float level, const in int part) {
  // The paper's pixels depend on how the sampler rounds this.
  float place = clamp(float(floatBitsToInt(level)) / 8388608.0 - (127.0 + FIRST_STOP), 0.0, TABLE_STOPS - 0.001);
  return texture(curveTable, vec2(fract(place), (floor(place) + 0.5 + TABLE_STOPS * float(part)) / float(textureSize(curveTable, 0).y)));
}

vec4 curveAt(const in float level) {
  return entryAt(level, 0);
}

// The curve's value: display luminance.
float shownOf(const in vec4 entry) {
  return entry.x;
}

// Its slope on log axes. This and the next hold unless the operator fills the last three channels itself.
float slopeOf(const in vec4 entry) {
  return entry.y;
}

// The stops by which it darkens a highlight.
float compressionOf(const in vec4 entry) {
  return entry.z;
}
