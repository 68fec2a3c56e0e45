uniform sampler2D glareMap;

vec3 glareAt(const in vec3 place) {
  return tapAt(glareMap, place).rgb;
}

// Over a transparent canvas, glare is as opaque as it is bright, so the premultiplied colour stays valid.
float alphaWithGlare(const in vec4 mapped, const in float glareShare) {
  float light = peakOf(mapped.rgb) * min(glareShare, 1.0);
  float encoded = light < 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1.0 / 2.4) - 0.055;
  return max(mapped.a, encoded);
}
