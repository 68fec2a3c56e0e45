#include "../../frame/chunks/look.glsl"
#include "../../frame/chunks/rollOff.glsl"
#include "../../frame/chunks/table.glsl"
#include "../../gpu/color.glsl"
#include "filmSlope.glsl"
#include "local-contrast/entries.glsl"

// The curve, and on top of it the pixel's local contrast, in stops. The share that is `spared` is not whitened.
vec3 displaySparing(const in vec3 color, const in float level, const in float contrast, const in float spared) {
  // The display luminance at which the shoulder starts: a light grey, as for ACES.
  const float KNEE = 0.38;
  // The share of its weakest channel that a colour loses in black: about as much as ACES's toe takes.
  const float TOE = 0.4;
  vec4 entry = curveAt(level);
  float gain = shownOf(entry) * exp2(contrast * (STM_SCENE > 0 ? 1.0 : FILM_SLOPE)) / level;
#if STM_SCENE
  vec3 exposed = withSaturation(color) * (gain * sceneScale);
  // A ceiling limits it later, and keeps its hue.
  return STM_CEILING > 0 ? exposed : min(exposed, HALF_MAX);
#else
  return rollOff(desaturated(color), gain, whiteningOf(entry) * (1.0 - spared), KNEE, TOE);
#endif
}

vec3 display(const in vec3 color, const in float level, const in float contrast) {
  return displaySparing(color, level, contrast, 0.0);
}
