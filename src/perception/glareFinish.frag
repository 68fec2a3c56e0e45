// Smooths the scattered light, and keeps what can be seen of it. Alpha is how far the trail stands out.
uniform sampler2D wider;
uniform sampler2D previous;
uniform float strength;
// What is left of the last frame's glare.
uniform float persistence;

void main() {
  // Two steps of a half float, which rounding may leave.
  const float ROUNDING = 1.002;
  float exposure = meterValue(METER_EXPOSURE);
  vec3 scattered = strength * diagonalMean(wider, 0.35).rgb;
  // Thesis eq. 4.2, on exposed luminance: faint scatter vanishes, and strong scatter stays whole.
  vec3 fresh = scattered * (1.0 - 0.9 / (0.9 + luminanceOf(scattered) * exposure));
  vec3 sum = fresh;
  if (persistence > 0.0) sum = max(sum, persistence * gridTexel(previous, ivec2(ownTexel)).rgb);
  result = min(vec4(sum, max(peakOf(sum - ROUNDING * fresh), 0.0) * exposure), HALF_MAX);
}
