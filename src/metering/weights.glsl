// How much a place counts. Each view has its own centre.
uniform sampler2D weightMap;
uniform sampler2D sceneDepth;
// The depth where nothing was drawn, or -1 if there is no depth.
uniform float backgroundDepth;
uniform bool ignoreTransparent;
uniform float spotRadius;

#define CENTER 1
#define SPOT 2
#define TEXTURE 3

float placeWeight(const in vec2 uv) {
  vec2 offset = uv - 0.5;
#if WEIGHTS == CENTER
  // A Gaussian with a σ of a fifth of the frame.
  return exp(-12.5 * dot(offset, offset));
#elif WEIGHTS == SPOT
  offset.x *= frameSize.x / frameSize.y;
  // Its rim fades, so that an object does not enter it with a jump.
  const float FULL = 0.75;
  return 1.0 - smoothstep(FULL, 1.0, length(offset) / spotRadius);
#elif WEIGHTS == TEXTURE
  return clamp(textureLod(weightMap, wholeUv(uv), 0.0).r, 0.0, 1.0);
#else
  return 1.0;
#endif
}

float coverageOf(const in float alpha) {
  return ignoreTransparent && isFiniteValue(alpha) ? clamp(alpha, 0.0, 1.0) : 1.0;
}

bool isBackground(const in vec2 uv) {
  return SKIPS_BACKGROUND == 1 && textureLod(sceneDepth, wholeUv(uv), 0.0).r == backgroundDepth;
}
