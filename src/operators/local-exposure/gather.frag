#include "../../gpu/prelude.glsl"
#include "grid.glsl"

// Fills the grid from SAMPLES × SAMPLES taps a cell.
uniform sampler2D source;

void main() {
  // In stops. Regions much further apart than this do not affect each other.
  const float RANGE_SIGMA = 0.8;
  float tile = floor(ownTexel.y / cells.y);
  vec2 corner = floor(ownTexel) - vec2(0.0, tile * cells.y);
  vec3 sum = vec3(0.0);
  for (int y = 0; y < SAMPLES; y++) {
    for (int x = 0; x < SAMPLES; x++) {
      float gap = gridTap(source, (corner + (vec2(x, y) + 0.5) / float(SAMPLES)) / cells).r - tile;
      float weight = exp(-gap * gap / (2.0 * RANGE_SIGMA * RANGE_SIGMA));
      sum += vec3(weight * gap, weight, gap);
    }
  }
  result = vec4(sum / float(SAMPLES * SAMPLES) + vec3(0.0, 0.0, tile), 1.0);
}
