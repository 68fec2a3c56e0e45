// Contrast against the neighbourhood, -1 to 1, with the large values that edges cause faded out.
// Those would draw halos, and a dark halo shows sooner than a light one.
float guardedContrast(const in float lum, const in float adaptation) {
  const float DARK_LIMIT = 0.16;
  const float LIGHT_LIMIT = 0.3;
  float michelson = (lum - adaptation) / (lum + adaptation);
  float excess = michelson * (michelson < 0.0 ? 1.0 / DARK_LIMIT : 1.0 / LIGHT_LIMIT);
  return michelson * (1.0 - michelson * michelson) / (1.0 + excess * excess);
}

// Compresses luminance and the strongest channel along one shoulder, and fits the chroma between them.
// Hue stays, no channel clips, and the brightest colours end at white.
vec3 rollOff(const in vec3 color) {
  const float KNEE = 0.5;
  vec2 level = vec2(luminanceOf(color), peakOf(color));
  vec2 over = max(level - KNEE, 0.0);
  vec2 rolled = level - over * over / (over + 1.0 - KNEE);
  float chroma = min((rolled.y - rolled.x + 1e-6) / (level.y - level.x + 1e-6), 1.0);
  return clamp(rolled.x + (color - level.x) * chroma, 0.0, 1.0);
}

// Thesis eq. 3.4, colour × curve(La) / La, with La drawn back to the pixel's own luminance at edges.
vec3 display(const in vec3 color, const in float lum, const in float adaptation) {
  // Gives back the texture that the shoulder and the guard take.
  const float DETAIL_GAIN = 1.4;
  float contrast = detailStrength * guardedContrast(lum, adaptation);
  float base = lum * (1.0 - contrast) / (1.0 + contrast);
  float gain = curveAt(base) * (1.0 + DETAIL_GAIN * contrast) / (lum * (1.0 - DETAIL_GAIN * contrast));
  return rollOff(withSaturation(color * gain));
}
