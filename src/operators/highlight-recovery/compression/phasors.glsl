#include "compression.glsl"

// The phasors from which local contrast is found, and its gains.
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
