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
