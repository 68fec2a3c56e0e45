// Fills the curve's table with what local contrast needs at each brightness. entries.glsl reads it.
// A phasor's angle grows with the pixel's stops. Its length grows to 1 as the pixel comes to belong to the compressed tones.

// `contrastThreshold` in stops, over the default's.
uniform float tolerance;
// The option of that name.
uniform float detail;

// Stops past a compression's span from which all is one white, or one black. Without it, a sun's phasor would wrap round.
#define BEYOND 1.5

// The phasors' frequency ω, in radians a stop.
float frequencyOver(const in Compression part) {
  // Half a turn takes at least this many stops. With fewer, a dark bar and a window pass a quarter turn, and the bar flickers.
  const float LEAST_HALF_TURN = 7.0;
  // It also takes this many times the whole range, for the same reason.
  const float HALF_TURN_A_RANGE = 1.3;
  return 3.14159 / (max(LEAST_HALF_TURN, HALF_TURN_A_RANGE * (part.span + BEYOND)) * max(tolerance, 1.0));
}

vec2 unitPhasor(const in float stops, const in Compression part) {
  float height = stops - part.start;
  float angle = frequencyOver(part) * (height - softRamp(height - part.span - BEYOND, 1.0));
  return vec2(cos(angle), sin(angle));
}

// Local contrast fades in, from 0 to 1, over the first stop that compression removes.
float presenceOf(const in Compression part) {
  float share = min(highlights, 1.0);
  return share * smoothstep(0.0, min(stopsPerAcesStop, 1.0) * share + 1e-6, part.span * part.amount);
}

// Stops that are added in any tone for a stop of fine contrast. Only a `detail` over 1 adds any.
float sharpeningGain() {
  return 0.5 * max(detail - 1.0, 0.0);
}

// Stops that are added in compressed regions for a stop of contrast.
float highlightGain(const in Compression part) {
  // Makes up for the compression's slope and for the flatness of the curve that follows. At 1, windows look milky.
  const float GAIN = 1.38;
  // Every curve is steeper where a `highlights` over 1 brings regions down to, by this share a unit. Without it, rims grow.
  const float STEEPER = 0.1;
  float flatness = min(stopsPerAcesStop, 1.0) - STEEPER * stopsPerAcesStop * max(highlights - 1.0, 0.0);
  return GAIN * detail * flatness * presenceOf(part) + sharpeningGain();
}

// What turns the cross product of two phasors into stops of local contrast.
float highlightContrastScale(const in Compression part) {
  return highlightGain(part) / frequencyOver(part);
}

float shadowContrastScale() {
  // Stops for a stop of contrast: about what the lift removes.
  const float GAIN = 0.6;
  return GAIN * detail * smoothstep(0.0, 2.0, shadows) / frequencyOver(shadowCompression());
}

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
  // In stops. A shorter span tapers no faster than this one.
  const float LEAST_SPAN = 3.0;
  // Stops that the curve takes before a pure colour starts to whiten: about what it has taken at the fade's end.
  const float UNWHITENED = 0.6;

  HighlightStatistics statistics = readHighlights();
  Compression part = compressionFor(statistics);
  float flatLight = statistics.flatLight;
  float height = max(compressed(stops, part) - likeAces(mix(FLOOR.x, FLOOR.y, flatLight)), 0.0);
  float passed = spanUnder(stops, part, CORNER * stopsPerAcesStop) / max(part.span, LEAST_SPAN);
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

vec3 phasorEntry(const in float stops, const in float darkened, const in int part) {
  return part == 0 ? highlightEntry(stops, darkened) : shadowEntry(stops);
}

#define STM_ENTRY phasorEntry
