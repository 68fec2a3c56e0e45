// The last pass, which runs inside the host's shader. `display()` comes from the operator.
// The host declares `inputBuffer`. Passing it as a parameter of another precision crashes Mesa's compiler.

#if STM_EXACT
uniform highp sampler2D exactAdaptation;
#endif
#if STM_APPROXIMATE
uniform highp sampler2D approximateAdaptation;
#endif
#if STM_FEATHER
uniform highp sampler2D featherWeight;
#endif
#if STM_DEBUG
uniform highp sampler2D debugPicture;
#endif
uniform vec2 frameToGrid;

float adaptationAt(const in vec2 uv, const in float own) {
  float adaptation = own;
#if STM_APPROXIMATE
  adaptation = texture(approximateAdaptation, uv * frameToGrid).r;
#endif
#if STM_EXACT
  float exact = texture(exactAdaptation, uv).r;
#if STM_FEATHER
  exact = exact > 0.0 ? mix(adaptation, exact, texture(featherWeight, uv * frameToGrid).r) : 0.0;
#endif
  adaptation = exact > 0.0 ? exact : adaptation;
#endif
  return adaptation;
}

// The estimate describes the pass's input, but merged effects, acuity and glare change the colour since.
// Only contrast that both have counts as detail, so bloom gains no halo and a blur is not re-sharpened.
float carryOver(const in float adaptation, const in float before, const in float after) {
  float remaining = after - adaptation;
  float agreed = clamp(before - adaptation, min(remaining, 0.0), max(remaining, 0.0));
  return after == before ? adaptation : after - agreed;
}

vec4 toneMap(const in vec2 uv, const in vec4 incoming) {
  vec4 pixel = incoming;
  float before = luminanceOf(texture(inputBuffer, uv).rgb);
  // Filtering turns infinity into NaN and spreads it, even at texel centres. The texel itself is intact.
  bool spoiled = !isFiniteValue(before + luminanceOf(pixel.rgb) + pixel.a);
  if (spoiled) {
    ivec2 size = textureSize(inputBuffer, 0);
    pixel = texelFetch(inputBuffer, clamp(ivec2(uv * vec2(size)), ivec2(0), size - 1), 0);
    pixel.a = isFiniteValue(pixel.a) ? pixel.a : 1.0;
  }
  vec3 color = sanitized(pixel.rgb);
  before = spoiled ? luminanceOf(color) : max(before, 0.0);

#if STM_ACUITY
  color = loseAcuity(color, uv * frameToGrid);
#endif
#if STM_GLARE
  vec3 veil = glareAt(uv * frameToGrid);
  color += veil;
#endif
  float lum = max(luminanceOf(color), DARKEST);
  float adaptation = max(carryOver(adaptationAt(uv, before), before, lum), DARKEST);
#if STM_BLUE_SHIFT
  color = shiftToBlue(color, lum);
#endif

  vec4 mapped = vec4(display(color, lum, adaptation), pixel.a);
#if STM_GLARE
  mapped.a = alphaWithGlare(mapped, luminanceOf(veil) / lum);
#endif
#if STM_DEBUG
  vec4 overlay = texture(debugPicture, uv);
  mapped = mix(mapped, vec4(overlay.rgb, 1.0), overlay.a);
#endif
  return mapped;
}
