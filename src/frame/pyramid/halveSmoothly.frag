#include "../../gpu/prelude.glsl"
#include "padded.glsl"

uniform sampler2D source;

// (1, 3, 3, 1) / 8 on each axis: a light's centre moves smoothly from cell to cell.
void main() {
  result = paddedMean(source, 0.75);
}
