#include "../../frame/chunks/estimate.glsl"
#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

void main() {
  float adaptation = sanitized(vec3(estimateAdaptation())).r;
  result = FROM_FRAME == 1 ? adaptationResult(adaptation, 1.0) : vec4(adaptation);
}
