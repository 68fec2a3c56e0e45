#include "../gpu/color.glsl"

#if STM_OWN_LIGHT
// The light that ignores the exposure, with nothing to hide it and no antialiasing.
uniform sampler2D ownLight;

// How much of a pixel is such light, 0 to 1, and the brightness of that light. A material tells the share by an alpha
// over 1: see ignore-exposure/attach.ts.
vec2 ownLightIn(const in vec2 uv, const in float alpha) {
  const float SEEN_MARK = 1.0 / 64.0;
  vec3 reach = vec3(1.0 / vec2(textureSize(ownLight, 0)), 0.0);
  vec3 light = max(max(texture(ownLight, uv + reach.xz), texture(ownLight, uv - reach.xz)), max(texture(ownLight, uv + reach.zy), texture(ownLight, uv - reach.zy))).rgb;
  // Additive materials raise alpha too, so it counts only within a pixel of that light.
  bool counts = peakOf(light) > 0.0 && isFiniteValue(alpha);
  return vec2(counts ? clamp((alpha - 1.0) / SEEN_MARK, 0.0, 1.0) : 0.0, brightnessOf(sanitized(light)));
}
#endif
