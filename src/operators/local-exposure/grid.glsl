#include "../../gpu/color.glsl"

// A bilateral grid (Chen et al. 2007) as an atlas: one tile of cells for each stop of luminance, stacked.
// A texel holds (weight × stops above its tile's, weight, the cell's mean stops).
#define FIRST_TILE_STOP -24.0

// Columns and rows of a tile.
uniform vec2 cells;

// Where a luminance lies among the tiles.
float tileOf(const in float luminance) {
  return clamp(log2(luminance + DARKEST) - FIRST_TILE_STOP, 0.0, float(TILES - 1));
}
