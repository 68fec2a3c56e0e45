#include "../../../frame/chunks/metered.glsl"
#include "../../../gpu/color.glsl"
#include "statistics.glsl"

// The global curve of the game profile, in stops over middle grey. It compresses what is overexposed,
// lifts what is dark if asked, and leaves the rest.

// The landmarks of the curve that follows: see gameCurve.ts.
uniform float shadingFades;
uniform float shadingEnds;
uniform float lightGrey;
uniform float stopsPerAcesStop;
// The options of those names.
uniform float highlights;
uniform float shadows;
// False where the game's own tone mapper follows.
uniform bool endsInFilm;

// The stops at which ACES shows `lightGrey`.
#define ACES_LIGHT_GREY 2.0
// In stops to either side. A sharp corner in the curve shows as a contour, and a rounder one reaches middle grey.
#define CORNER 1.4

// A part of the curve that is flattened.
struct Compression {
  // Where it starts, and how many stops it spans.
  highp float start;
  highp float span;
  // The share of the span that is removed, 0 to 1.
  highp float amount;
};

// max(x, 0), with its corner rounded over `width` to either side.
float softRamp(const in float x, const in float width) {
  float inside = max(width - abs(x), 0.0);
  return max(x, 0.0) + inside * inside / (4.0 * width);
}

// How many stops of the span lie under `stops`.
float spanUnder(const in float stops, const in Compression part, const in float corner) {
  return softRamp(stops - part.start, corner) - softRamp(stops - part.start - part.span, corner);
}

// The stops at which the curve that follows shows what ACES shows at `acesStops`. A `highlights` over 1 lowers them all.
float likeAces(const in float acesStops) {
  return lightGrey + stopsPerAcesStop * (acesStops - ACES_LIGHT_GREY - max(highlights - 1.0, 0.0));
}

// Spans enough stops to bring the top of the overexposed regions down to a light grey.
Compression compressionFor(const in HighlightStatistics statistics) {
  // In ACES's stops: with no light, flat surface in view, and with many, which then fall less.
  const vec2 START = vec2(1.3, 1.45);
  // The share of contrast that is left among overexposed regions. With none, a sky and its sun would be one grey.
  const float SLOPE = 0.22;
  // In ACES's stops. The slope falls further to keep the top under this, or a very bright window would stay pale.
  const float HIGHEST = 2.3;
  float start = likeAces(mix(START.x, START.y, statistics.flatLight));
  float top = max(statistics.weightedTop / max(statistics.confidence, 1e-6), likeAces(ACES_LIGHT_GREY));
  float removed = 1.0 - min(SLOPE, (likeAces(HIGHEST) - start) / (top - start));
  return Compression(start, (top - likeAces(ACES_LIGHT_GREY)) / removed, removed * statistics.confidence * min(highlights, 1.0));
}

// Past the span the slope is 1 again, so lights still reach white.
float compressed(const in float stops, const in Compression part) {
  return stops - part.amount * spanUnder(stops, part, CORNER * stopsPerAcesStop);
}

// The lift of `shadows` is a compression in a mirror: its stops count down from middle grey. Past it, black stays black.
Compression shadowCompression() {
  // Each pair is for a `shadows` up to 2, and for 4. A longer span alone would do nothing for tones near its start.
  // In stops under middle grey. Any nearer, and the lift would reach middle grey.
  const vec2 START = vec2(1.8, CORNER);
  // The share of contrast that is left among lifted regions. With less, they turn milky.
  const vec2 SLOPE = vec2(0.35, 0.3);
  float upperHalf = max(0.5 * shadows - 1.0, 0.0);
  float amount = 1.0 - mix(SLOPE.x, SLOPE.y, upperHalf);
  return Compression(mix(START.x, START.y, upperHalf), shadows / amount, amount);
}

float liftAt(const in float stops) {
  Compression part = shadowCompression();
  return part.amount * spanUnder(-stops, part, CORNER);
}

// A straight line on log axes through middle grey, steeper in the toe. rollOff.glsl adds the shoulder.
float film(const in float stops) {
  // A little under ACES's slope at middle grey. At 1 the picture looks flat.
  const float SLOPE = 1.28;
  // In stops, and the slope below. Without a toe, shadows are greyer than ACES's.
  const float TOE_START = -2.0;
  const float TOE_SLOPE = 1.5;
  return SLOPE * stops - (TOE_SLOPE - SLOPE) * softRamp(TOE_START - stops, CORNER);
}

float toneCurve(const in float level, const in Metered scene) {
  float given = log2(level * scene.exposure / MIDDLE_GREY);
  float stops = compressed(given, compressionFor(readHighlights())) + liftAt(given);
  return MIDDLE_GREY * exp2(endsInFilm ? film(stops) : stops);
}
