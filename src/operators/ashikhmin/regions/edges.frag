// Beside an edge a cell holds both sides, and the cheap estimate loses that share of a pixel's texture. This finds it again
// from three pairs of opposite pixels. Each gives its median with the pixel, which on an edge or a slope is the pixel itself.
uniform sampler2D estimates;
// As Michelson's contrast. A median further from the pixel than this is across an edge, as at a corner.
uniform float unlike;

float levelAt(const in vec2 offset) {
  return brightnessOf(framePixel(ivec2(ownTexel + offset * pixelScale)).rgb);
}

vec3 spokes(const in float side) {
  // In operator pixels, 60° apart.
  return sanitized(vec3(levelAt(side * vec2(3.0, 1.0)), levelAt(side * vec2(1.0, 3.0)), levelAt(side * vec2(-2.0, 2.0))));
}

void main() {
  // Twice 2 / ln 2, which turns that contrast into stops: the medians hold about half of a texture's.
  const float STOPS_A_CONTRAST = 5.77;
  // Shares of a pixel's texture that the cheap estimate keeps: from a speck to part of a region, and from an edge to calm.
  const vec4 KEPT = vec4(0.15, 0.4, 0.65, 0.9);
  const float BLOWN = 0.8;
  float level = brightnessOf(sanitized(framePixel(ivec2(ownTexel)).rgb)) + DARKEST;
  vec3 ahead = spokes(1.0);
  vec3 behind = spokes(-1.0);
  vec3 medians = clamp(vec3(level), min(ahead, behind), max(ahead, behind));
  // A dark line stops where its pull is greatest, so that its pixels keep their order.
  vec3 contrasts = min((medians - level) / (medians + level), unlike * inversesqrt(3.0));
  vec3 likeness = max(1.0 - contrasts * contrasts / (unlike * unlike + 1e-12), 0.0);
  vec4 entry = curveAt(level);
  vec2 arrow = arrowOf(entry);
  vec2 cell = gridTap(estimates, gridUv).xy;
  float whole = unpackFloat(meterState, STATE_GAUGE_RESULT) * dot(arrow, arrow);
  float kept = (dot(arrow, cell) + 1e-6) / (whole + 1e-6);
  // The mask marks neither a calm region nor a lone speck. Both stay as they are, so that its border does not show.
  float lost = clamp(1.0 - kept, 0.0, 1.0) * smoothstep(KEPT.x, KEPT.y, kept) * (1.0 - smoothstep(KEPT.z, KEPT.w, kept));
  vec2 near = arrowOf(curveAt(level * exp2(STOPS_A_CONTRAST * dot(contrasts, likeness) / 3.0)));
  // Only what is wholly blown: the curve itself shows the texture of lower tones.
  float found = lost * whole * lead(arrow, near) * smoothstep(BLOWN, 1.0, dot(arrow, arrow));
  result = stopsResult(-limited(lead(arrow, cell) + found, entry.y), 1.0 - lost);
}
