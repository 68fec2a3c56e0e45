#include "../../frame/chunks/metered.glsl"
#include "../../gpu/color.glsl"

// For regions below middle grey, and above it.
uniform vec2 regionContrast;

// Exposes a region. The film curve comes afterwards, in display.glsl.
float toneCurve(const in float adaptation, const in Metered scene) {
  // In stops. The two slopes meet in a curve, since a corner would show as a contour.
  const float SOFTNESS = 0.7;
  float stops = log2(adaptation * scene.exposure / MIDDLE_GREY);
  float size = sqrt(stops * stops + SOFTNESS * SOFTNESS) - SOFTNESS;
  return MIDDLE_GREY * exp2(dot(regionContrast, vec2(stops - size, stops + size)) / 2.0);
}
