// EffectPass prefixes this name with the effect's place, and defines UV as one of the other two.
#define placeInPass
#define vUv 0
#define transformedUv 1
#if defined(e0PlaceInPass) && UV == 0
#define STM_ALONE
#endif
#undef placeInPass
#undef vUv
#undef transformedUv

void mainImage(const in vec4 inputColor, const in vec2 uv, out vec4 outputColor) {
#ifdef STM_ALONE
  // No merged effect has touched the colour, so the host's own filtered tap can be compiled away.
  outputColor = toneMap(uv, inputPixel(uv), -1.0);
#else
  float before = levelOf(texture(inputBuffer, uv).rgb);
  bool spoiled = !isFiniteValue(before + luminanceOf(inputColor.rgb));
  vec4 pixel = inputColor;
  if (spoiled) pixel = inputPixel(uv);
  outputColor = toneMap(uv, pixel, spoiled ? -1.0 : max(before, 0.0));
#endif
}

#undef STM_ALONE
