#include "../chunks/light.glsl"
#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// The mean colour or luminance of a square of pixels. Every pixel counts equally, so a small moving light keeps its energy.
// In colour, overflowed pixels count only where they fill the cell, as a sun does and a stray one does not.
void main() {
  float side = 2.0 * pixelScale;
  // Luminance repeats the border.
  vec2 inside = IN_COLOR == 1 ? clamp(frameSize - floor(ownTexel) * side, 0.0, side) : vec2(side);
  vec3 whole = vec3(0.0);
  vec4 intact = vec4(0.0);
  // Four a turn, since the loop costs more than a tap.
  for (vec2 first = vec2(0.0); ; ) {
    for (int i = 0; i < 4; i++) {
      vec2 pixel = first + vec2(i % 2, i / 2);
      vec3 given = framePixel(ivec2(floor(ownTexel) * side + pixel)).rgb;
      vec4 color = vec4(IN_COLOR == 1 ? sanitized(given) : vec3(usableLuminance(given)), 1.0) * float(pixel.x < inside.x && pixel.y < inside.y);
      whole += color.rgb;
      intact += color * float(IN_COLOR == 1 && peakOf(color.rgb) < HALF_MAX);
    }
    first = first.x + 2.0 < side ? first + vec2(2.0, 0.0) : vec2(0.0, first.y + 2.0);
    if (first.y >= side) break;
  }
  result = vec4((intact.a > 0.0 ? intact.rgb : whole) , inside.x * inside.y) / (side * side);
}
