// (cd/m² for one scene unit, strength).
uniform vec2 blueShiftScales;

// Thesis eq. 4.3. The curve only scales a colour, so this can come before it.
vec3 shiftToBlue(const in vec3 color, const in float lum) {
  const vec3 ROD_TINT = vec3(1.05, 0.97, 1.27);
  return mix(color, ROD_TINT * lum, blueShiftScales.y * rodShare(lum * blueShiftScales.x));
}
