#include "../../gpu/prelude.glsl"

// The share of a cell's pixels that show a chosen object.
uniform sampler2D surfaces;
uniform float side;

void main() {
  vec2 corner = floor(ownTexel) * side + 0.5;
  float sum = 0.0;
  for (float y = 0.0; y < side; y++) {
    for (float x = 0.0; x < side; x++) sum += textureLod(surfaces, wholeUv((corner + vec2(x, y)) / frameSize), 0.0).a;
  }
  result = vec4(sum / (side * side));
}
