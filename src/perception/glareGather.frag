// Adds one level of the blur pyramid, by the share of light that the eye scatters that far, to the wider ones.
uniform sampler2D level;
uniform sampler2D wider;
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

#if FINEST
uniform sampler2D previous;
uniform float strength;
// What is left of the last frame's glare.
uniform float persistence;

// Thesis eq. 4.2, on exposed luminance: faint scatter vanishes, and strong scatter stays whole.
vec3 visibleGlare(const in vec3 scattered) {
  float exposed = luminanceOf(scattered) * unpackFloat(meterState, 4);
  return scattered * (1.0 - 0.9 / (0.9 + exposed));
}
#endif

void main() {
  float pupil = pupilDiameter(unpackFloat(meterState, 0) * luminanceScale);
  // Contrast that survives the next level's frequency but not this one's went to light spread this wide.
  float share = ocularTransfer(frequencies.y, pupil) - ocularTransfer(frequencies.x, pupil);
  vec3 sum = share * diagonalMean(level, 0.5).rgb + diagonalMean(wider, 0.5).rgb;
  float trail = 0.0;
#if FINEST
  sum = visibleGlare(strength * sum);
  vec3 fresh = sum;
  if (persistence > 0.0) sum = max(sum, persistence * gridTexel(previous, ivec2(ownTexel)).rgb);
  // How far the trail stands out, past the two steps of a half float that rounding may leave.
  const float ROUNDING = 1.002;
  trail = max(peakOf(sum - ROUNDING * fresh), 0.0) * unpackFloat(meterState, 4);
#endif
  result = min(vec4(sum, trail), HALF_MAX);
}
