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

// For a colour that has been through its curve. Ahead of the shoulder, a more vivid red would only be whitened more.
vec3 shownWithSaturation(const in vec3 shown) {
  vec3 color = withSaturation(shown);
  return color * (displayPeak / max(peakOf(color), displayPeak));
}
