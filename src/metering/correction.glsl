#include "../frame/chunks/light.glsl"
#include "../frame/chunks/metered.glsl"
#include "../frame/histogram/bins.glsl"
#include "../frame/histogram/histograms.glsl"
#include "../frame/histogram/layers.glsl"
#include "../gpu/color.glsl"
#include "measure.glsl"

// The rule of `key: 'auto'` and `'absolute'`. Levels are brightness in stops over middle grey, as the game exposes it.
uniform bool isAbsolute;
// What the game's own tone mapper multiplies by.
uniform float gameExposure;

// The shares of the sorted samples whose mean is the scene's level.
uniform vec2 levelBand;

// A scene between these levels is lit as games usually are, and is left alone.
#define DIMMEST -0.5
#define BRIGHTEST 2.0

// Stops to add to a dark scene. It stays a little under the dimmest lit one.
float liftOf(const in float level) {
  // In stops. Without it, a night would show as day.
  const float DIM = 0.8;
  float under = max(DIMMEST - level, 0.0);
  return under - DIM * (1.0 - exp(-under / DIM));
}

// Stops to take from a bright scene.
float cutOf(const in float level) {
  // A little over is a white wall, which may show this much lighter still.
  const float WHITE = 0.5;
  // This far over, the units say nothing, and the scene shows at the level of an ordinary day.
  const float FAR = 6.0;
  const float DAY = 1.0;
  float over = max(level - BRIGHTEST, 0.0);
  return over - mix(WHITE * (1.0 - exp(-over / WHITE)), DAY - BRIGHTEST, smoothstep(0.0, FAR, over));
}

// Stops to add, 0 or less, so that a scene that is dark in cd/m² shows no lighter than Krawczyk's key.
float nightOf(const in float level, const in float cut) {
  float dim = min(level, DIMMEST);
  float candelas = MIDDLE_GREY * exp2(dim + cut) / gameExposure * luminanceScale;
  return isAbsolute ? min(log2(krawczykKey(candelas) / MIDDLE_GREY) - dim - liftOf(dim), 0.0) : 0.0;
}

// Stops to add to a scene of one even level.
float evenCorrection(const in float level) {
  return liftOf(level) + nightOf(level, cutOf(level)) - cutOf(level);
}

// The mean level of a layer, between two shares of what the percentiles leave of it.
float levelIn(const in int layer, const in float total, const in vec2 band) {
  vec2 shares = mix(trim.xx, trim.yy, band);
  return bandMeans(histograms, layer, total, shares.xxxx, shares.yyyy).x + log2(gameExposure / MIDDLE_GREY);
}

// Stops to add to the game's exposure. Where the frame says too little, it stays as near to `held` as it may.
float correction(const in float held) {
  // The middle of what has detail, without its deepest shadows and its glints.
  const vec2 CONTENT_BAND = vec2(0.2, 0.8);
  // Shares of the frame. With less detail than the second it may be an empty backdrop, and is not lifted in full.
  // A lit subject ends a held lift at the first already.
  const vec2 ENOUGH_CONTENT = vec2(0.0025, 0.01);
  // On black, less light than this is stars or a sun, and no scene.
  const vec2 ENOUGH_LIGHT = vec2(0.03, 0.15);

  float whole = max(sideMean(histograms, BRIGHTNESS_LAYER), 1e-9);
  vec2 totals = vec2(histogramTotal(histograms, BRIGHTNESS_LAYER), histogramTotal(histograms, CONTENT_LAYER));
  float level = levelIn(BRIGHTNESS_LAYER, totals.x, levelBand);
  vec2 content = min(totals.y / whole / ENOUGH_CONTENT, 1.0);
  // Content only ever withholds a lift: a lit subject keeps its dark backdrop, and a dark object changes nothing.
  float seen = max(level, levelIn(CONTENT_LAYER, totals.y, CONTENT_BAND));
  float cut = cutOf(level);

  float sureCut = cut * smoothstep(ENOUGH_LIGHT.x, ENOUGH_LIGHT.y, totals.x / whole);
  float lift = liftOf(seen) + nightOf(seen, cut);
  float sure = min(lift, lift * content.y) - sureCut;
  float most = mix(liftOf(level) + nightOf(level, cut), lift, content.x) - cut;
  return clamp(held, min(sure, most), max(sure, most));
}
