// What every `display()` function can use.
uniform sampler2D curveTable;
uniform float detailStrength;
uniform float detailGain;
uniform float saturationScale;

// The operator's curve, and its slope on log axes. A float's bits, read as an integer, are its row and column in the table.
vec2 curveAndSlopeAt(const in float adaptation) {
  float place = float(floatBitsToInt(adaptation)) / 8388608.0 - 127.0 - float(STM_FIRST_STOP);
  place = clamp(place, 0.0, float(STM_TABLE_STOPS) - 0.001);
  return texture(curveTable, vec2(fract(place), (floor(place) + 0.5) / float(STM_TABLE_STOPS))).rg;
}

vec3 withSaturation(const in vec3 color) {
  return max(mix(vec3(luminanceOf(color)), color, saturationScale), 0.0);
}
