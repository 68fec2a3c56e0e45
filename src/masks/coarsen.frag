#include "../gpu/prelude.glsl"

// How far the marked cells reach across a square of a mask: toward its upper right, and toward its lower left. 0 with none.
uniform sampler2D mask;
uniform float cutoff;
uniform float side;

void main() {
  vec2 texel = texelOf(mask);
  vec2 corner = floor(ownTexel) * side + 0.5;
  vec4 reach = vec4(0.0);
  for (float y = 0.0; y < side; y++) {
    // Four a turn, since the loop costs more than a tap.
    for (float x = 0.0; x < side; x += 4.0) {
      for (float i = 0.0; i < 4.0; i++) {
        vec2 cell = vec2(min(x + i, side - 1.0), y);
        if (gridTap(mask, (corner + cell) * texel).r > cutoff) reach = max(reach, vec4(cell + 1.0, side - cell));
      }
    }
  }
  result = reach / side;
}
