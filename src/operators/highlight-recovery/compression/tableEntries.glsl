#include "../filmSlope.glsl"
#include "compression.glsl"
#include "phasors.glsl"
#include "statistics.glsl"

// Fills the curve's table with what local contrast needs at each brightness. entries.glsl reads it.

// The least keeps entries.glsl from dividing by 0.
vec3 packEntry(const in float contrastHeadroom, const in vec2 phasor) {
  return vec3(max(contrastHeadroom * min(tolerance, 1.0), 1e-4), phasor);
}

// `darkened` is the stops by which the whole curve darkens this brightness.
vec3 highlightEntry(const in float stops, const in float darkened) {
  // Each pair is for a view with no light, flat surface, and for one with many. Tones are in ACES's stops.
  // The tone that local contrast may darken toward. A high floor turns glows into terraces, and a low one stains white walls.
  const vec2 FLOOR = vec2(0.2, 1.0);
  // The share of the way to the floor that it may go. More takes the shading from faces, and less turns windows milky.
  const vec2 REACH = vec2(0.8, 0.5);
  // The tone at which a phasor starts to grow, and the one at which it is whole. A narrower fade draws rings round glows.
  const vec2 FADE_START = vec2(0.4, 1.0);
  const float FADE_END = 2.8;
  // The share by which the headroom shrinks over the span, so that the glow round a sun keeps a slope.
  const float TAPER = 0.4;
  // Stops that the curve takes before a pure colour starts to whiten: about what it has taken at the fade's end.
  const float UNWHITENED = 0.6;

  HighlightStatistics statistics = readHighlights();
  Compression part = compressionFor(statistics);
  float flatLight = statistics.flatLight;
  float height = max(compressed(stops, part) - likeAces(mix(FLOOR.x, FLOOR.y, flatLight)), 0.0);
  float passed = spanUnder(stops, part, CORNER * stopsPerAcesStop) / max(part.span, 1e-3);
  float contrastHeadroom = mix(REACH.x, REACH.y, flatLight) * height * (1.0 - TAPER * (1.0 - flatLight) * passed);

  // With a higher `contrastThreshold`, a region takes in darker neighbours.
  float tolerated = stops + 2.0 * max(tolerance - 1.0, 0.0);
  float weight = smoothstep(likeAces(mix(FADE_START.x, FADE_START.y, flatLight)), likeAces(FADE_END), tolerated);
  weight = max(weight, sqrt(sharpeningGain() / max(highlightGain(part), 1e-6)));
  // It can be stored only once the phasor is whole, so it starts from 0 there, however much the curve has taken.
  float whitening = endsInFilm ? max(min(darkened - UNWHITENED, tolerated - likeAces(FADE_END)), 0.0) : 0.0;
  return packEntry(presenceOf(part) * contrastHeadroom + 0.5 * sharpeningGain(), (weight + whitening) * unitPhasor(stops, part));
}

vec3 shadowEntry(const in float stops) {
  // The stops that local contrast may lighten toward, and the share of the way that it may go.
  // With more, a dim wall glows beside a dark figure.
  const float CEILING = -0.5;
  const float REACH = 0.18;
  // The stops under middle grey over which a phasor grows.
  const vec2 FADE = vec2(0.5, 3.3);
  // The lifted stops over which it shrinks again. What shows as black is no part of a region, or a wall would glow beside it.
  const vec2 BLACK = vec2(3.0, 6.0);
  float lifted = stops + liftAt(stops);
  float weight = smoothstep(FADE.x, FADE.y, -stops) * (1.0 - smoothstep(BLACK.x, BLACK.y, -lifted));
  return packEntry(REACH * max(CEILING - lifted, 0.0), weight * unitPhasor(-stops, shadowCompression()));
}

// How light a tone shows with no local contrast, in an estimate's stops.
float estimateStops(const in float stops, const in Compression part) {
  float kept = compressed(stops, part) + liftAt(stops);
  return endsInFilm ? film(kept) / FILM_SLOPE : kept;
}

// sparing.glsl names the two values.
vec3 sparingEntry(const in float stops, const in float contrast) {
  float shown = estimateStops(stops, compressionFor(readHighlights()));
  return contrast * vec3(estimateStops(stops, Compression(0.0, 0.0, 0.0)) - shown, shown, 0.0);
}

vec3 tableEntry(const in float stops, const in float darkened, const in float contrast, const in int part) {
  if (TABLE_PARTS == 1 || part == 0) return highlightEntry(stops, darkened);
  return shadows > 0.0 && part == 1 ? shadowEntry(stops) : sparingEntry(stops, contrast);
}
