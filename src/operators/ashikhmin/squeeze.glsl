// The game's curve, in stops over middle grey. It squeezes what is blown, as far as the meter says, and leaves the rest.
uniform float detail;
// False where the game's own tone mapper follows.
uniform bool endsInFilm;

// A little under that of ACES at middle grey.
#define FILM_SLOPE 1.28

// max(x, 0), with its corner rounded, since a corner would show as a contour.
float softRamp(const in float x) {
  // Stops to either side. The squeeze then just fails to reach middle grey.
  const float WIDTH = 1.4;
  float inside = max(WIDTH - abs(x), 0.0);
  return max(x, 0.0) + inside * inside / (4.0 * WIDTH);
}

// From a light grey up the slope is low, until the excess is used up. Lights above that still reach white.
float squeezed(const in float stops) {
  const float START = 1.45;
  const float SLOPE = 0.18;
  float blown = unpackFloat(meterState, STATE_BLOWN);
  float end = START + unpackFloat(meterState, STATE_EXCESS) / max(blown, 1e-6) / (1.0 - SLOPE);
  return stops - blown * (1.0 - SLOPE) * (softRamp(stops - START) - softRamp(stops - end));
}

// A straight line on log axes through middle grey, steeper in the toe. rollOff.glsl adds the shoulder.
float film(const in float stops) {
  const float TOE_START = -2.0;
  const float TOE_SLOPE = 1.5;
  return FILM_SLOPE * stops - (TOE_SLOPE - FILM_SLOPE) * softRamp(TOE_START - stops);
}

float gameCurve(const in float adaptation, const in Metered scene) {
  float stops = squeezed(log2(adaptation * scene.exposure / MIDDLE_GREY));
  return MIDDLE_GREY * exp2(endsInFilm ? film(stops) : stops);
}

// The slope that a film curve has, on log axes: a fit to ACES. Ours and AgX are close to it in the highlights.
float filmSlope(const in float stops) {
  const float STEEPEST = 1.45;
  const float HALVED_AT = 1.25;
  return STEEPEST / (1.0 + exp2(STEEPEST * (stops - HALVED_AT)));
}

// Stops to add for each stop that a pixel lies above its region: what the squeeze and the film curve take from it.
float gameDetail(const in float adaptation, const in Metered scene) {
  // Where detail fades in. Under that, the film curve keeps it by itself, and any more would draw halos.
  const vec2 FADE = vec2(0.0, 2.9);
  // Reached only deep in the shoulder. More would show the noise of what is meant to be white.
  const float MOST = 3.6;
  // Each unit of `detail` past 1 adds this much everywhere.
  const float EXTRA = 0.5;
  const float STEP = 0.125;
  float stops = log2(adaptation * scene.exposure / MIDDLE_GREY);
  float shown = squeezed(stops);
  float slope = (squeezed(stops + STEP) - shown) / STEP;
  float lost = clamp(smoothstep(FADE.x, FADE.y, stops) / filmSlope(shown) - slope, 0.0, MOST);
  float gain = detail * lost * unpackFloat(meterState, STATE_BLOWN) + EXTRA * max(detail - 1.0, 0.0);
  return endsInFilm ? gain * FILM_SLOPE : gain;
}
