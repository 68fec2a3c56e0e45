#include "../../../gpu/prelude.glsl"

// Averages into larger cells under a tent that reaches the next one's centre, so light moves smoothly from cell to cell.
uniform sampler2D source;
// Cells of the source along one of these. A bilinear tap reads two.
uniform float ratio;

void main() {
  result = vec4(0.0);
  for (float y = 0.5; y < ratio; y++) {
    // Four a turn, since the loop costs more than a tap.
    for (float x = 0.5; x < ratio; x += 4.0) {
      for (float i = 0.0; i < 4.0; i++) {
        vec2 offset = 2.0 * vec2(x + i, y) / ratio - 1.0;
        vec2 weight = 2.0 * (1.0 - abs(offset)) / ratio;
        result += weight.x * weight.y * gridTap(source, vUv + offset * targetShape.xy);
      }
    }
  }
}
