#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"

// Leaves out of the histograms what `ignoreExposure()` has drawn. The map holds those objects alone, and nothing hides them
// there, so a pixel counts as theirs only if it is about as bright as they are.
#if UNMETERED
uniform sampler2D unmeteredMap;
#endif

// The range of brightness of such pixels round a uv of the view. With no such object, it holds none.
vec2 unmeteredRange(const in vec2 uv) {
#if UNMETERED
  // A factor, for texture that the small map has averaged away.
  const float SLACK = 2.0;
  // A pixel under a blended object is metered if the scene is this many times brighter than the object.
  const float OUTSHONE = 10.0;
  vec2 texel = 1.0 / vec2(textureSize(unmeteredMap, 0));
  float darkest = HALF_MAX;
  float brightest = 0.0;
  float isOpaque = 1.0;
  for (int i = 0; i < 9; i++) {
    vec4 own = textureLod(unmeteredMap, wholeUv(uv) + (vec2(i % 3, i / 3) - 1.0) * texel, 0.0);
    float brightness = brightnessOf(sanitized(own.rgb));
    darkest = min(darkest, brightness);
    brightest = max(brightest, brightness);
    isOpaque = min(isOpaque, step(1.0, own.a));
  }
  return vec2(darkest / SLACK, brightest * mix(OUTSHONE, SLACK, isOpaque));
#else
  return vec2(0.0);
#endif
}

bool isUnmetered(const in vec3 color, const in vec2 range) {
  return UNMETERED == 1 && brightnessOf(color) >= range.x && brightnessOf(color) < range.y;
}
