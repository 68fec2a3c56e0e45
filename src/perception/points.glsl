#include "../frame/chunks/rods.glsl"
#include "../gpu/color.glsl"

// cd/m² for one scene unit.
uniform float acuityScale;

// A bright point in the dark is seen by the cones, and stays as sharp as their share of it. `blurred` is what acuity made of `sharp`.
vec3 withPointsKept(const in vec3 blurred, const in vec3 sharp) {
  // Only light that is this many times its own blur is a point. With less, mere texture would stay sharp.
  const float STANDS_OUT = 4.0;
  float point = max(luminanceOf(sharp) - STANDS_OUT * luminanceOf(blurred), 0.0);
  return blurred + (1.0 - rodShare(point * acuityScale)) * max(sharp - blurred, 0.0) * (point / (luminanceOf(sharp) + DARKEST));
}
