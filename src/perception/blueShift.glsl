#include "../frame/chunks/rods.glsl"

// (cd/m² for one scene unit, strength, 1 for the thesis's equation).
uniform vec3 blueShiftScales;

// How much green a colour lacks of being grey, blue or amber. Violet and pink lack some.
float violetOf(const in vec3 color) {
  const float NEEDED = 0.3;
  return max(min(color.r, color.b) + NEEDED * abs(color.b - color.r) - color.g, 0.0);
}

// The curve only scales a colour, so this can come before it.
vec3 shiftToBlue(const in vec3 color, const in float lum) {
  // Thesis eq. 4.3.
  const vec3 THESIS_TINT = vec3(1.05, 0.97, 1.27);
  // Scotopic luminance, a linear form of Larson et al. 1997: rods hardly see red.
  const vec3 ROD_WEIGHTS = vec3(0.033, 0.765, 0.2);
  // CIE xy (0.25, 0.25), after Jensen et al. 2001, with less red, since a film curve turns blue toward violet.
  const vec3 MOONLIGHT = vec3(0.56, 1.02, 2.1);
  float rods = blueShiftScales.y * rodShare(lum * blueShiftScales.x);
  if (blueShiftScales.z > 0.0) return mix(color, THESIS_TINT * lum, rods);
  vec3 seen = mix(color, MOONLIGHT * dot(color, ROD_WEIGHTS), rods);
  // Lamplight and moonlight would mix to violet. This takes the way through grey, unless the colour was violet itself.
  seen.g += max(violetOf(seen) - (1.0 - rods) * violetOf(color), 0.0);
  return seen;
}
