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
  outputColor = toneMap(uv);
#else
  vec3 given = texture(inputBuffer, uv).rgb;
  bool spoiled = !isFiniteValue(luminanceOf(given + inputColor.rgb));
  vec4 pixel = inputColor;
  if (spoiled) pixel = inputPixel(uv);
  outputColor = toneMapMerged(uv, pixel, spoiled ? sanitized(pixel.rgb) : given, true);
#endif
}

#undef STM_ALONE
