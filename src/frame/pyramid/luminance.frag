#include "../chunks/light.glsl"
#include "../../gpu/prelude.glsl"

void main() {
  result = vec4(vec3(pixelLuminance(ivec2(ownTexel))), 1.0);
}
