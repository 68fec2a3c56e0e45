#include "../frame/chunks/look.glsl"
#include "../frame/chunks/table.glsl"
#include "../gpu/color.glsl"

// Thesis eq. 3.4.
vec3 display(const in vec3 color, const in float lum, const in float adaptation) {
  // A pixel weighs more than this in any of its neighbourhoods, unless it was infinite and left out.
  float ratio = max(adaptation / lum, 1.0 / 1024.0);
  float base = lum * pow(ratio, detailStrength);
  base = clamp(base, DARKEST, HALF_MAX);
  return min(withSaturation(color * (shownOf(curveAt(base)) / base)), 1.0);
}
