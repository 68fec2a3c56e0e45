#include "../frame/chunks/light.glsl"
#include "../frame/chunks/metered.glsl"
#include "../frame/state/meterSlots.ts"
#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"

// Smooths the scattered light, and keeps what can be seen of it. Alpha is how far the trail stands out.
uniform sampler2D wider;
uniform sampler2D previous;
uniform float strength;
// What is left of the last frame's glare.
uniform float persistence;

// The share of scattered light that is seen, at its exposed luminance.
float seenShare(const in float scatter) {
  // Thesis eq. 4.2: faint scatter vanishes, and strong scatter stays whole. Round a strong light, that is an opaque ball.
  if (!calibrated) return 1.0 - 0.9 / (0.9 + strength * scatter);
  // Scatter under this fades out. With less, a bright sky veils a dark tower before it.
  const float FAINT = 0.25;
  // Over this the veil grows as a cube root, so it stays translucent, and its tail is long beside its middle.
  const float KNEE = 0.03;
  float visible = scatter * scatter / (scatter + FAINT);
  return 3.0 * KNEE * (pow(1.0 + visible / KNEE, 1.0 / 3.0) - 1.0) / (scatter + DARKEST);
}

void main() {
  // Two steps of a half float, which rounding may leave.
  const float ROUNDING = 1.002;
  float exposure = meterValue(METER_EXPOSURE);
  vec3 scattered = diagonalMean(wider, 0.35).rgb;
  vec3 fresh = strength * scattered * max(seenShare(luminanceOf(scattered) * exposure), 0.0);
  vec3 sum = fresh;
  if (persistence > 0.0) sum = max(sum, persistence * gridTexel(previous, ivec2(ownTexel)).rgb);
  result = min(vec4(sum, max(peakOf(sum - ROUNDING * fresh), 0.0) * exposure), HALF_MAX);
}
