#include "../gpu/color.glsl"

uniform sampler2D bypassMap;
// Whether it holds the kept colours themselves, premultiplied, or only their share in red.
uniform bool bypassHasColor;

// The colour behind what is kept of a pixel, and the kept share. Taking the two apart leaves an edge no rim.
vec4 behindKept(const in vec2 uv, const in vec3 color) {
  // One level of 255. Less of the colour behind than this is not seen, and is not worked out.
  const float LEAST_BEHIND = 0.004;
  vec4 kept = texture(bypassMap, uv);
  float share = clamp(bypassHasColor ? kept.a : kept.r, 0.0, 1.0);
  // The frame's half float may have been rounded up by this share. At night that error would outshine what is behind.
  const float ROUNDING = 1.0 / 1024.0;
  return vec4(bypassHasColor ? max(color - kept.rgb * (1.0 + ROUNDING), 0.0) / max(1.0 - share, LEAST_BEHIND) : color, share);
}

// An additive object keeps its light, and covers none of the pixel.
bool keepsAny(const in vec2 uv) {
  vec4 kept = texture(bypassMap, uv);
  return bypassHasColor ? max(peakOf(kept.rgb), kept.a) > 0.0 : kept.r > 0.0;
}
