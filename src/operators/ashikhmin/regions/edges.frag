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
  float level = brightnessOf(sanitized(framePixel(ivec2(ownTexel)).rgb)) + DARKEST;
  vec3 ahead = spokes(1.0);
  vec3 behind = spokes(-1.0);
  vec3 medians = clamp(vec3(level), min(ahead, behind), max(ahead, behind));
  // A dark line stops where its pull is greatest, so that its pixels keep their order.
  vec3 contrasts = min((medians - level) / (medians + level), unlike * inversesqrt(3.0));
  vec3 likeness = max(1.0 - contrasts * contrasts / (unlike * unlike + 1e-12), 0.0);
  vec4 entry = entryAt(level, 1);
  vec2 near = entryAt(level * exp2(STOPS_A_CONTRAST * dot(contrasts, likeness) / 3.0), 1).xy;
  vec4 cell = gridTap(estimates, gridUv);
  // Nothing is lost in a calm region, so the mask's border does not show.
  float kept = clamp((dot(entry.xy, cell.xy) + 1e-4) / (dot(entry.xy, entry.xy) + 1e-4), 0.0, 1.0);
  float detail = lead(entry.xy, cell.xy + (1.0 - kept) * near) + cell.z;
  result = stopsResult(-limited(detail, entry) - extraDetail(cell, level), kept);
}
