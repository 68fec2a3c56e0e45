#include "../frame/chunks/light.glsl"
#include "../frame/chunks/metered.glsl"
#include "../frame/pyramid/padded.glsl"
#include "../frame/state/meterSlots.ts"
#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"

// Adds one level of the blur pyramid, by the share of light that the eye scatters that far, to the wider ones.
uniform sampler2D level;
uniform sampler2D wider;
uniform sampler2D widest;
// Cycles a degree at which this level's blur passes half, and the next level's. The widest has next to 0, and black, for a next.
uniform vec2 frequencies;

// In mm (Moon and Spencer 1944).
float pupilDiameter(const in float candelas) {
  return 4.9 - 3.0 * tanh(0.4 * log(candelas + 1e-12) / log(10.0));
}

// Deeley, Drasdo and Charman 1991.
float ocularTransfer(const in float cyclesPerDegree, const in float pupil) {
  return exp(-pow(cyclesPerDegree / (20.9 - 2.1 * pupil), 1.3 - 0.07 * pupil));
}

void main() {
  float pupil = pupilDiameter(meterValue(METER_AVERAGE) * luminanceScale);
  // Contrast that survives the next level's frequency but not this one's went to light spread this wide.
  float share = ocularTransfer(frequencies.y, pupil) - ocularTransfer(frequencies.x, pupil);
  vec4 seen = paddedMean(level, 0.5);
  vec4 around = gridTap(widest, vUv);
  // What lies beyond the border is taken to be like the near or the wide surroundings, whichever is darker.
  // So an even sky has an even veil, and a lamp counts once.
  vec3 light = seen.rgb + (1.0 - seen.a) * min(seen.rgb / max(seen.a, 1e-4), around.rgb / max(around.a, 1e-4));
  result = vec4(min(share * light + diagonalMean(wider, 0.5).rgb, HALF_MAX), 0.0);
}
