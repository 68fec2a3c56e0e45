#include "../../../frame/histogram/bins.glsl"

// For each bin of nearness, how surely it lies in front of all that is overexposed.
uniform sampler2D distances;
// The last frame's result, and the share of it that stays.
uniform sampler2D frontShares;
uniform float lasts;

void main() {
  // Shares of the frame, as in measureHighlights.glsl: a few small lamps, and a small window.
  const vec2 AREA = vec2(0.003, 0.02);
  // Light that is this many stops of distance behind a surface no longer counts for it.
  const float BEHIND = 2.0;
  // What is overexposed about here or nearer, and anywhere.
  vec2 area = vec2(0.0);
  for (int i = 0; i < BIN_TEXELS; i++) {
    vec4 nearer = (4.0 * float(i) + vec4(0.5, 1.5, 2.5, 3.5) - ownTexel.x) / BINS_A_STOP;
    vec4 shares = texelFetch(distances, ivec2(i, 0), 0) / float(SAMPLES_A_SIDE);
    area += vec2(dot(shares, smoothstep(-BEHIND, 0.0, nearer)), dot(shares, vec4(1.0)));
  }
  vec2 sure = smoothstep(AREA.x, AREA.y, area);
  result = vec4(mix(1.0 - (sure.x + 1e-3) / (sure.y + 1e-3), texelFetch(frontShares, ivec2(ownTexel), 0).r, lasts));
}
