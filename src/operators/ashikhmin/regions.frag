// Ashikhmin's rule, that a neighbourhood grows until it meets contrast, with variance as the contrast.
// A calm level takes a pixel's stops to its mean. One with an edge or a steep slope gives them back, so a glow cannot ring.
// Each level is affine, so all of them are too: a pixel adapts to red + green × its own stops.
uniform sampler2D level0;
uniform sampler2D level1;
uniform sampler2D level2;
uniform sampler2D level3;
uniform sampler2D level4;
// How many levels count. The last may count in part.
uniform float reach;
// In stops². A level with this variance is half calm.
uniform float calmVariance;

vec2 grown(const in vec2 estimate, const in vec2 moments, const in float level) {
  // In operator pixels: a cell and a half.
  const float FINEST_REACH = 6.0;
  float variance = max(moments.y - moments.x * moments.x, 0.0);
  float calm = calmVariance * calmVariance / (calmVariance * calmVariance + variance * variance + 1e-12);
  // The frame's border stops a neighbourhood too. It would be one-sided there, and give a slope a rim.
  vec2 room = (0.5 - abs(frameUv - 0.5)) * frameSize / (pixelScale * FINEST_REACH * exp2(level));
  float inside = level > 0.0 ? clamp(min(room.x, room.y), 0.0, 1.0) : 1.0;
  return mix(estimate, vec2(moments.x, 0.0), calm * inside * min(reach - level, 1.0));
}

void main() {
  // Smoothed by (1, 2, 1), or the cells would show as the picture slides across them.
  vec2 estimate = grown(vec2(0.0, 1.0), diagonalMean(level0, 0.5).rg, 0.0);
  if (reach > 1.0) estimate = grown(estimate, gridTap(level1, vUv).rg, 1.0);
#if LEVELS > 2
  estimate = grown(estimate, gridTap(level2, vUv).rg, 2.0);
#endif
#if LEVELS > 3
  estimate = grown(estimate, gridTap(level3, vUv).rg, 3.0);
#endif
#if LEVELS > 4
  estimate = grown(estimate, gridTap(level4, vUv).rg, 4.0);
#endif
  result = vec4(estimate, 0.0, 0.0);
}
