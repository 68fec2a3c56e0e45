// The table's entries: (the curve, the stops by which detail may darken a light pixel or lighten a dark one, arrow).
// An arrow turns with the pixel's stops, and grows to 1 as the pixel comes to belong to such regions: see detail.glsl.
// The contrast threshold in stops, over the default's.
uniform float tolerance;
// The option of that name.
uniform float detail;

// Stops past the squeeze or the lift from which all is one white, or one black.
#define BEYOND 1.5

// Radians a stop. Thin bars flicker if pairs of pixels pass a quarter turn.
float rateOver(const in float span) {
  // In stops: half a turn is no less than the first, nor than the second times the range.
  const vec2 HALF_TURN = vec2(7.0, 1.3);
  return 3.14159 / (max(HALF_TURN.x, HALF_TURN.y * (span + BEYOND)) * max(tolerance, 1.0));
}

// `height` runs from the start of the span.
vec2 directionAt(const in float height, const in float span) {
  float angle = rateOver(span) * (height - softRamp(height - span - BEYOND, 1.0));
  return vec2(cos(angle), sin(angle));
}

// How far blown regions get detail, 0 to 1.
float blownAmount(const in vec4 squeeze) {
  float scale = min(curveLimits.w, 1.0);
  float share = min(highlights, 1.0);
  return share * smoothstep(0.0, scale * share + 1e-6, squeeze.y * squeeze.z);
}

// Stops shown for a stop of contrast: in blown regions, and in any tone. Each unit of `detail` past 1 adds to that.
vec2 blownGains(const in vec4 squeeze) {
  const float GAIN = 1.38;
  const float EXTRA = 0.5;
  float anywhere = EXTRA * max(detail - 1.0, 0.0);
  // A steep curve shows more of the same detail, and every curve is steeper where a high `highlights` lands.
  const float STEEPER = 0.1;
  float flatness = min(curveLimits.w, 1.0) - STEEPER * curveLimits.w * max(highlights - 1.0, 0.0);
  return vec2(GAIN * detail * flatness * blownAmount(squeeze) + anywhere, anywhere);
}

// What turns the cross product of two arrows into stops of detail.
float blownScale(const in vec4 squeeze) {
  return blownGains(squeeze).x / rateOver(squeeze.y);
}

float darkScale() {
  const float GAIN = 0.6;
  return GAIN * detail * smoothstep(0.0, 2.0, shadows) / rateOver(shadows / (1.0 - LIFT_SLOPE));
}

vec3 blownEntry(const in float stops, const in float darkened) {
  // (the tone that detail darkens toward, its share of the way there, the tone from which a pixel starts to belong).
  // A high floor turns glows into terraces, and a low one stains light paint.
  const vec3 FREE = vec3(0.2, 0.8, 0.4);
  const vec3 PAINTED = vec3(1.0, 0.75, 1.0);
  const float BELONGS = 2.8;
  // With no paint, the room shrinks by this share over the squeeze, so that the skirt of a sun keeps a slope.
  const float TAPER = 0.4;
  const float LEAST_SPAN = 3.0;
  // About what is taken from a pixel by the time that it belongs.
  const float UNWHITENED = 0.6;
  vec4 squeeze = squeezeOf(readGauge());
  vec3 limits = mix(FREE, PAINTED, squeeze.w);
  vec2 gains = blownGains(squeeze);
  float passed = partUnder(stops - squeeze.x, squeeze.y, curveLimits.w) / max(squeeze.y, LEAST_SPAN);
  float room = limits.y * max(squeezed(stops, squeeze) - tone(limits.x), 0.0) * (1.0 - TAPER * (1.0 - squeeze.w) * passed);
  // With a higher threshold, a region takes in darker neighbours.
  float tolerated = 2.0 * max(tolerance - 1.0, 0.0);
  float share = max(smoothstep(tone(limits.z), tone(BELONGS), stops + tolerated), sqrt(gains.y / max(gains.x, 1e-6)));
  // Past 1 the length goes on as the stops that the curve takes, by which rollOff.glsl whitens a pure colour.
  float whitening = endsInFilm && share == 1.0 ? max(darkened - UNWHITENED, 0.0) : 0.0;
  return vec3(blownAmount(squeeze) * room + 0.5 * gains.y, (share + whitening) * directionAt(stops - squeeze.x, squeeze.y));
}

vec3 darkEntry(const in float stops) {
  // The stops that detail lightens toward, and its share of the way there.
  const vec2 CEILING = vec2(-0.5, 0.5);
  // The stops under middle grey over which a pixel comes to belong.
  const vec2 BELONGS = vec2(0.5, 3.3);
  float room = CEILING.y * max(CEILING.x - stops - liftAt(stops), 0.0);
  return vec3(room, smoothstep(BELONGS.x, BELONGS.y, -stops) * directionAt(-stops - LIFT_START, shadows / (1.0 - LIFT_SLOPE)));
}

vec3 regionEntry(const in float stops, const in float darkened, const in int part) {
  vec3 entry = part == 0 ? blownEntry(stops, darkened) : darkEntry(stops);
  // The least keeps detail.glsl from dividing by 0.
  return vec3(max(entry.x * min(tolerance, 1.0), 1e-4), entry.yz);
}

#define STM_ENTRY regionEntry
