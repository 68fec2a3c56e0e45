#include "../../frame/chunks/light.glsl"
#include "../../frame/chunks/metered.glsl"
#include "../../gpu/color.glsl"
#include "../calibration.glsl"
#include "key.glsl"

// Reinhard et al. 2002, eq. 4: L / (1 + L), bent to reach 1 at `white`.
float photographic(const in float relative, const in float white) {
  return relative * (1.0 + relative / (white * white)) / (1.0 + relative);
}

float toneCurve(const in float adaptation, const in Metered scene) {
  float relative = adaptation * relativeScale(scene);
  if (!calibrated) return relative / (1.0 + relative);
  // Middle grey sits higher on the curve than as published, and `anchored` turns that into contrast.
  const float GAIN = 2.0;
  float white = GAIN * whitePoint(scene);
  return anchored(photographic(GAIN * relative, white), photographic(GAIN * MIDDLE_GREY, white));
}
