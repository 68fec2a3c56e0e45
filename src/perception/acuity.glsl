uniform sampler2D acuityMap;

// Blurs the luminance that is shown, and keeps the pixel's chromaticity.
vec3 loseAcuity(const in vec3 color, const in vec3 place) {
  vec2 blur = tapAt(acuityMap, place).rg;
  return color * blur.y + (color + DARKEST) * (blur.x / (luminanceOf(color) + DARKEST));
}
