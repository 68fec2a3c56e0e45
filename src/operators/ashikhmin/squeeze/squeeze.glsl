// The game's curve, in stops over middle grey. It squeezes what is blown, lifts what is dark if asked, and leaves the rest.
// Those of the curve that follows: see curveLimits.ts.
uniform vec4 curveLimits;
// The options of those names.
uniform float highlights;
uniform float shadows;
// False where the game's own tone mapper follows.
uniform bool endsInFilm;

// A little under that of ACES at middle grey.
#define FILM_SLOPE 1.28
// What is left of the contrast among lifted regions.
#define LIFT_SLOPE 0.35
// Stops under middle grey.
#define LIFT_START 1.8

// max(x, 0), with its corner rounded over `width` to either side, since a corner would show as a contour.
float softRamp(const in float x, const in float width) {
  float inside = max(width - abs(x), 0.0);
  return max(x, 0.0) + inside * inside / (4.0 * width);
}

// How much of a span lies under x. Both corners are rounded, by as much as lets the squeeze just fail to reach middle grey.
float partUnder(const in float x, const in float span, const in float scale) {
  const float WIDTH = 1.4;
  return softRamp(x, WIDTH * scale) - softRamp(x - span, WIDTH * scale);
}

// The stops at which the curve that follows shows what ACES shows at `mark`. A `highlights` over 1 lowers every mark.
float tone(const in float mark) {
  return curveLimits.z + curveLimits.w * (mark - 2.0 - max(highlights - 1.0, 0.0));
}

// (where the squeeze starts, the stops that it spans, the share of those that it takes out, how much light paint is in view).
vec4 squeezeOf(const in vec4 gauge) {
  // With no light paint in view, and with much, which then falls less.
  const vec2 START = vec2(1.3, 1.45);
  const float LANDING = 2.0;
  // What is left of the contrast among blown regions.
  const float SLOPE = 0.22;
  // Less is left under a region of one very high level, so that it shows no higher than this and does not stay pale.
  const float HIGHEST = 2.3;
  float start = tone(mix(START.x, START.y, gauge.z));
  float top = max(4.0 * gauge.y / max(gauge.x, 1e-6), tone(LANDING));
  float taken = 1.0 - min(SLOPE, (tone(HIGHEST) - start) / (top - start));
  return vec4(start, (top - tone(LANDING)) / taken, taken * gauge.x * min(highlights, 1.0), gauge.z);
}

// From a light grey up the slope is low, until the excess is used up. Lights above that still reach white.
float squeezed(const in float stops, const in vec4 squeeze) {
  return stops - squeeze.z * partUnder(stops - squeeze.x, squeeze.y, curveLimits.w);
}

// The same in a mirror. Past the lift the slope is 1 again, so black stays black.
float liftAt(const in float stops) {
  return (1.0 - LIFT_SLOPE) * partUnder(-stops - LIFT_START, shadows / (1.0 - LIFT_SLOPE), 1.0);
}

// A straight line on log axes through middle grey, steeper in the toe. rollOff.glsl adds the shoulder.
float film(const in float stops) {
  const float TOE_START = -2.0;
  const float TOE_SLOPE = 1.5;
  const float TOE_WIDTH = 1.4;
  return FILM_SLOPE * stops - (TOE_SLOPE - FILM_SLOPE) * softRamp(TOE_START - stops, TOE_WIDTH);
}

float gameCurve(const in float adaptation, const in Metered scene) {
  float given = log2(adaptation * scene.exposure / MIDDLE_GREY);
  float stops = squeezed(given, squeezeOf(readGauge())) + liftAt(given);
  return MIDDLE_GREY * exp2(endsInFilm ? film(stops) : stops);
}
