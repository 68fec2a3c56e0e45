#include "../../gpu/color.glsl"

// What every `display()` function can use.
uniform float detailStrength;
uniform float detailGain;
uniform float saturationScale;
// In multiples of standard white.
uniform float displayPeak;
// Undoes the exposure that the game's own tone mapper will apply.
uniform float sceneScale;

vec3 withSaturation(const in vec3 color) {
  return max(mix(vec3(luminanceOf(color)), color, saturationScale), 0.0);
}

// Display output takes a `saturation` under 1 ahead of its curve, and one over 1 after it: ahead of the shoulder,
// a more vivid red would only be whitened more.
vec3 desaturated(const in vec3 color) {
  return mix(vec3(luminanceOf(color)), color, min(saturationScale, 1.0));
}

// `lack / divisor` is how far each channel is under the strongest, 0 to 1. Schlick's bias curve deepens that and never clips.
vec3 deepened(const in vec3 lack, const in vec3 divisor) {
  // The second factor keeps vivid colours moving about as fast as a mix away from grey would move them.
  vec3 bias = max(saturationScale - 1.0, 0.0) * lack * (1.0 + lack);
  return (lack + bias) / (divisor + bias);
}
