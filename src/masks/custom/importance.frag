#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

void main() {
  result = vec4(sanitized(vec3(importance(wholeUv(frameUv)))), 1.0);
}
