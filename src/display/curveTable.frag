#include "../frame/chunks/metered.glsl"
#include "../frame/chunks/tableShape.glsl"
#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"

// Tabulates the operator's curve: a row for each power of two, the mantissa across. `OperatorStage.curve` comes ahead.
uniform float contrast;
uniform float headroom;

// Gives a highlight back what the curve took from it, as far as the display has room.
float withHeadroom(const in float shown, const in float exposed) {
  // In stops under white. Mid-tones, which lie below, stay as they are.
  const vec2 HIGHLIGHTS = vec2(-1.6, -0.4);
  float allowed = pow(headroom, smoothstep(HIGHLIGHTS.x, HIGHLIGHTS.y, log2(shown + DARKEST)));
  return shown * clamp(exposed / (shown + DARKEST), 1.0, allowed);
}

// The display luminance, in stops over middle grey.
float shownStops(const in float adaptation, const in Metered scene) {
  float stops = contrast * log2(max(toneCurve(adaptation, scene), 0.0) / MIDDLE_GREY + 1e-12);
  if (headroom > 1.0) stops = log2(withHeadroom(MIDDLE_GREY * exp2(stops), adaptation * scene.exposure) / MIDDLE_GREY + 1e-30);
  return stops;
}

void main() {
  Metered scene = readMeter();
  float adaptation = exp2(floor(mod(ownTexel.y, TABLE_STOPS)) + FIRST_STOP) * (1.0 + vUv.x);
  float stops = shownStops(adaptation, scene);
  float given = log2(adaptation * scene.exposure / MIDDLE_GREY);
  result = vec4(sanitized(vec3(MIDDLE_GREY * exp2(stops), 0.0, stops > 0.0 ? given - stops : 0.0)), 0.0);
#if FILLS_TABLE
  result.yzw = tableEntry(given, result.z, contrast, int(ownTexel.y / TABLE_STOPS));
#else
  const float STEP = 0.25;
  // A toe's own slope has no bound.
  const float STEEPEST = 2.0;
  result.y = sanitized(vec3(min((shownStops(adaptation * exp2(STEP), scene) - stops) / STEP, STEEPEST))).x;
#endif
}
