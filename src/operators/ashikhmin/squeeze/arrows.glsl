// The table's parts for blown regions and for dark ones. An entry is (arrow, stops that detail may darken, and lighten).
// An arrow turns with the pixel's stops, and is as long as the pixel belongs to such regions: see detail.glsl.
// The contrast threshold in stops, over the default's.
uniform float tolerance;

// `height` runs into the regions, to their `span` at most. The length makes a cross product `gain` times the stops.
vec2 arrowAt(const in float height, const in float span, const in float share, const in float gain) {
  // Past this, all is one white or one black.
  const float BEYOND = 1.5;
  // In stops: half a turn is no less than the first, nor than the second times the range. Thin bars would flicker.
  const vec2 HALF_TURN = vec2(7.0, 1.3);
  float range = span + BEYOND;
  float rate = 3.14159 / (max(HALF_TURN.x, HALF_TURN.y * range) * max(tolerance, 1.0));
  float angle = rate * (height - softRamp(height - range, 1.0));
  return share * sqrt(gain / rate) * vec2(cos(angle), sin(angle));
}

vec4 blownEntry(const in float stops) {
  const float GAIN = 1.38;
  const float LIGHTEST = 1.6;
  // (the tone that detail darkens toward, its share of the way there, the tone from which a pixel starts to belong).
  // A high floor turns glows into terraces, and a low one stains light paint.
  const vec3 FREE = vec3(0.2, 0.8, 0.4);
  const vec3 PAINTED = vec3(1.0, 0.75, 1.0);
  const float BELONGS = 2.8;
  // With no paint, the room shrinks by this share over the squeeze, so that the skirt of a sun keeps a slope.
  const float TAPER = 0.4;
  const float LEAST_SPAN = 3.0;
  vec4 squeeze = readSqueeze();
  vec3 limits = mix(FREE, PAINTED, squeeze.w);
  // A steep curve shows more of the same detail.
  float scale = min(curveLimits.w, 1.0);
  float amount = min(highlights, 1.0) * smoothstep(0.0, scale, squeeze.y * squeeze.z / max(min(highlights, 1.0), 1e-6));
  float room = limits.y * max(squeezed(stops, squeeze) - tone(limits.x), 0.0);
  room *= 1.0 - TAPER * (1.0 - squeeze.w) * partUnder(stops - squeeze.x, squeeze.y, curveLimits.w) / max(squeeze.y, LEAST_SPAN);
  vec2 arrow = arrowAt(stops - squeeze.x, squeeze.y, smoothstep(tone(limits.z), tone(BELONGS), stops), GAIN * scale * amount);
  return vec4(arrow, amount * vec2(room, min(2.0 * room, LIGHTEST * scale)));
}

vec4 darkEntry(const in float stops) {
  const float GAIN = 0.6;
  const float DARKEST_DETAIL = 1.2;
  // The stops that detail lightens toward, and its share of the way there.
  const vec2 CEILING = vec2(-0.5, 0.5);
  // The stops under middle grey over which a pixel comes to belong.
  const vec2 BELONGS = vec2(0.5, 3.3);
  float span = shadows / (1.0 - LIFT_SLOPE);
  float amount = smoothstep(0.0, 2.0, shadows);
  float room = CEILING.y * max(CEILING.x - stops - liftAt(stops), 0.0);
  vec2 arrow = arrowAt(-stops - LIFT_START, span, smoothstep(BELONGS.x, BELONGS.y, -stops), GAIN * amount);
  return vec4(arrow.x, -arrow.y, amount * vec2(min(2.0 * room, DARKEST_DETAIL), room));
}

vec4 regionEntry(const in float stops, const in int part) {
  vec4 entry = part == 1 ? blownEntry(stops) : darkEntry(stops);
  // The least keeps detail.glsl from dividing by 0.
  return vec4(entry.xy, max(entry.zw * min(tolerance, 1.0), 1e-4));
}

#define STM_ENTRY regionEntry
