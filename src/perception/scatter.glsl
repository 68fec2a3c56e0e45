#include "../frame/chunks/metered.glsl"
#include "../gpu/color.glsl"

// In mm (Moon and Spencer 1944).
float pupilDiameter(const in float candelas) {
  return 4.9 - 3.0 * tanh(0.4 * log(candelas + 1e-12) / log(10.0));
}

// Deeley, Drasdo and Charman 1991.
float ocularTransfer(const in float cyclesPerDegree, const in float pupil) {
  return exp(-pow(cyclesPerDegree / (20.9 - 2.1 * pupil), 1.3 - 0.07 * pupil));
}

// The light that the eye scatters as far as one blur, which passes half at `frequency`. The next one does so at `wider`.
// `seen` is the blurred frame, whose alpha is the share inside the view. `around` is the wide surroundings' luminance.
vec3 scattered(const in vec4 seen, const in float around, const in float frequency, const in float wider) {
  float pupil = pupilDiameter(meterValue(METER_AVERAGE) * luminanceScale);
  // Contrast that survives the next blur's frequency but not this one's went to light spread this wide.
  float share = ocularTransfer(wider, pupil) - ocularTransfer(frequency, pupil);
  // What lies beyond the border is taken to be like the near or the wide surroundings, whichever is darker.
  // So an even sky has an even veil, and a lamp counts once.
  vec3 near = seen.rgb / max(seen.a, 1e-4);
  return share * (seen.rgb + (1.0 - seen.a) * near * min(around / (luminanceOf(near) + DARKEST), 1.0));
}
