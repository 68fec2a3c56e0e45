#include "../../frame/chunks/look.glsl"
#include "../../frame/chunks/table.glsl"
#include "../../gpu/color.glsl"

// One of this folder's `filmCurve()` functions comes ahead.
vec3 vivid(const in vec3 shown) {
  float peak = peakOf(shown) + DARKEST;
  return peak - peak * deepened(1.0 - shown / peak, vec3(1.0));
}

// The region's exposure, the detail on top of it, and then a film curve.
vec3 display(const in vec3 color, const in float lum, const in float adaptation) {
  // In stops. A base any further from its pixel has come from across an edge that the mask left out.
  const float MOST_DETAIL = 1.5;
  float detail = detailStrength * clamp(log2(lum / adaptation), -MOST_DETAIL, MOST_DETAIL);
  float base = clamp(lum * exp2(-detail), DARKEST, HALF_MAX);
  float gain = shownOf(curveAt(base)) / base * exp2((detailGain - 1.0) * detail);
  vec3 exposed = desaturated(min(color * gain, HALF_MAX));
  vec3 standard = clamp(filmCurve(exposed), 0.0, 1.0);
  if (displayPeak <= 1.0) return vivid(standard);
  // Highlights go over to the same curve, stretched to the display's peak.
  vec3 stretched = displayPeak * clamp(filmCurve(exposed / displayPeak), 0.0, 1.0);
  // With that headroom they need less of its path to white: at most this much less.
  const float MOST_COLOR = 0.3;
  // Exposed luminances: from a light grey, under which the picture stays as it is, to past white.
  const vec2 HIGHLIGHTS = vec2(0.45, 1.5);
  stretched = mix(stretched, exposed * peakOf(stretched) / (peakOf(exposed) + DARKEST), MOST_COLOR * (1.0 - 1.0 / displayPeak));
  return vivid(mix(standard, max(standard, stretched), smoothstep(HIGHLIGHTS.x, HIGHLIGHTS.y, luminanceOf(exposed))));
}
