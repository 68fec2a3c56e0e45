#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

uniform sampler2D source;
uniform int channel;

void main() {
  result = vec4(sanitized(vec3(texture(source, wholeUv(frameUv))[channel])), 1.0);
}
