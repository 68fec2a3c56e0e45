#include "../../gpu/color.glsl"

// Khronos PBR Neutral.
vec3 filmCurve(const in vec3 color) {
  const float KNEE = 0.76;
  float least = min(min(color.r, min(color.g, color.b)), 0.08);
  vec3 lowered = color - least * (1.0 - 6.25 * least);
  float peak = max(peakOf(lowered), KNEE);
  float rolled = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
  return mix(vec3(rolled), lowered * (rolled / peak), 1.0 / (1.0 + 0.15 * (peak - rolled)));
}
