#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// Leaves out of the histograms the light that `ignoreExposure()` has drawn. The map holds that light alone, and nothing
// hides it there, so it counts as seen only where the frame agrees.
#if UNMETERED
uniform sampler2D unmeteredMap;

vec4 ownLightAt(const in vec2 pixel) {
  return textureLod(unmeteredMap, wholeUv(pixel / frameSize), 0.0);
}
#endif

// The light to meter at a pixel's centre, and in alpha 0 if there is none.
vec4 withoutOwnLight(const in vec3 color, const in vec2 pixel) {
#if UNMETERED
  // A factor, for glass, smoke or shading that has changed the light on its way.
  const float SLACK = 2.0;
  // A surface's other light is too uncertain to meter while it is under this share of its own.
  const float LEAST_REST = 0.05;
  vec4 own = ownLightAt(pixel);
  float darkest = brightnessOf(sanitized(own.rgb));
  float brightest = darkest;
  // The frame may be antialiased, so a pixel can hold its neighbours' light.
  for (int i = 0; i < 4; i++) {
    float beside = brightnessOf(sanitized(ownLightAt(pixel + 2.0 * vec2(i % 2, i / 2) - 1.0).rgb));
    darkest = min(darkest, beside);
    brightest = max(brightest, beside);
  }
  bool hasOther = own.a < 0.99;
  float given = brightnessOf(color);
  bool isOwn = given >= darkest / SLACK && given < brightest * (hasOther ? 1.0 + LEAST_REST : SLACK);
  vec3 rest = color - sanitized(own.rgb);
  // A channel that is darker than the own light shows that something hides it.
  bool isSeen = hasOther && peakOf(-rest) <= LEAST_REST * given;
  return vec4(isSeen ? max(rest, 0.0) : color, float(!isOwn));
#else
  return vec4(color, 1.0);
#endif
}
