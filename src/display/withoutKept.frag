#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"
#include "bypass.glsl"

// Every stage leaves out a negative pixel.
void main() {
  vec4 pixel = framePixel(ivec2(ownTexel));
  vec2 uv = wholeUv(frameUv);
  vec4 behind = behindKept(uv, pixel.rgb);
  result = behind.a > 0.5 ? vec4(vec3(-HALF_MAX), 0.0) : vec4(keepsAny(uv) ? behind.rgb : pixel.rgb, pixel.a);
}
