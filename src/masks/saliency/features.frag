#include "../../frame/chunks/metered.glsl"
#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// (intensity, red - green, blue - yellow) of a small copy of the frame (Itti et al. 1998, section 2.1).
// The model was made for display images, so luminance is first compressed about the metered average.
uniform vec2 texel;

void main() {
  float average = readMeter().average;
  vec3 color = vec3(0.0);
  for (int i = 0; i < 16; i++) {
    vec2 uv = vUv + texel * (vec2(i % 4, i / 4) - 1.5) / 4.0;
    vec3 pixel = sanitized(framePixel(ivec2(uv * frameSize)).rgb);
    color += pixel / (peakOf(pixel) + 2.0 * average + DARKEST) / 16.0;
  }
  float intensity = dot(color, vec3(1.0 / 3.0));
  // Hue cannot be seen in the dark.
  color *= smoothstep(0.02, 0.1, intensity) / (peakOf(color) + DARKEST);
  result = vec4(intensity, color.r - color.g, color.b - min(color.r, color.g), 1.0);
}
