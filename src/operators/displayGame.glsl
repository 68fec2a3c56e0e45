#include "../frame/chunks/look.glsl"
#include "../frame/chunks/rollOff.glsl"
#include "../frame/chunks/table.glsl"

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

// Thesis eq. 3.4: colour × curve(La) / La = colour × curve(L) / L × (L / La)^(1 - slope). The guard keeps
// L / La near 1, where its power is close to (1 + exponent × contrast)², and the table's tap need not wait for La.
vec3 display(const in vec3 color, const in float lum, const in float adaptation) {
  // These curves have a shoulder of their own, so the roll-off starts late.
  const float KNEE = 0.5;
  vec4 entry = curveAt(lum);
  float detail = 1.0 + detailStrength * (detailGain - slopeOf(entry)) * guardedContrast(lum, adaptation);
  return rollOff(desaturated(color), shownOf(entry) / lum * (detail * detail), compressionOf(entry), KNEE, 0.0);
}
