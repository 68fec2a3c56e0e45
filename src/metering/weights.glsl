#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"

// How much a place counts. Each view has its own centre.
uniform sampler2D weightMap;
uniform sampler2D sceneDepth;
// The depth where nothing was drawn, or -1 if there is no depth.
uniform float backgroundDepth;
uniform bool ignoreTransparent;
uniform float spotRadius;

// Which of these places count. It is no define, so that a change compiles nothing.
uniform int weighting;
#define CENTER 1
#define SPOT 2
#define TEXTURE 3

float placeWeight(const in vec2 uv) {
  // The spot's rim fades from this share of its radius, so that an object does not enter it with a jump.
  const float FULL = 0.75;
  vec2 offset = uv - 0.5;
  // A Gaussian with a σ of a fifth of the frame.
  if (weighting == CENTER) return exp(-12.5 * dot(offset, offset));
  if (weighting == SPOT) return 1.0 - smoothstep(FULL, 1.0, length(offset * frameSize / frameSize.y) / spotRadius);
  return weighting == TEXTURE ? clamp(textureLod(weightMap, wholeUv(uv), 0.0).r, 0.0, 1.0) : 1.0;
}

float coverageOf(const in float alpha) {
  return ignoreTransparent && isFiniteValue(alpha) ? clamp(alpha, 0.0, 1.0) : 1.0;
}

bool isBackground(const in vec2 uv) {
  return SKIPS_BACKGROUND == 1 && textureLod(sceneDepth, wholeUv(uv), 0.0).r == backgroundDepth;
}
