#include "../../frame/chunks/light.glsl"
#include "../../frame/chunks/metered.glsl"
#include "../../gpu/color.glsl"
#include "../calibration.glsl"

// ln(bias) / ln(1/2).
uniform float dragoExponent;

// Drago et al. 2003, eq. 4, for a display of 100 cd/m². Luminances are in units of the average.
float adaptiveLog(const in float relative, const in float highest) {
  float base = 2.0 + 8.0 * pow(relative / highest, dragoExponent);
  // ln(1 + x) loses its digits below this.
  float rise = relative < 1e-3 ? relative : log(relative + 1.0);
  return rise / log(base) * log(10.0) / log(highest + 1.0);
}

float toneCurve(const in float adaptation, const in Metered scene) {
  float relative = adaptation * scene.exposure / MIDDLE_GREY;
  if (!calibrated) return adaptiveLog(relative, max(scene.high / scene.average, 1.0));
  float white = whitePoint(scene) / MIDDLE_GREY;
  return anchored(adaptiveLog(relative, white), adaptiveLog(1.0, white));
}
