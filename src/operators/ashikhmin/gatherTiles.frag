// Fills one layer of one tile, from TAPS × TAPS cells.
uniform sampler2D cells;

// The cubic B-spline, which keeps both the sum and the mean of what it spreads over the bins. A lower degree ripples.
vec4 spread(const in vec4 distances) {
  vec4 outer = max(2.0 - distances, 0.0);
  vec4 inner = max(1.0 - distances, 0.0);
  return (outer * outer * outer - 4.0 * inner * inner * inner) / 6.0;
}

void main() {
  float layer = floor(ownTexel.y / tiles.y);
  vec2 from = (floor(ownTexel) - vec2(0.0, layer * tiles.y)) * tileCells;
  float period = 4.0 * layers;
  vec2 texel = texelOf(cells);
  vec4 sum = vec4(0.0);
  float light = 0.0;
  for (int y = 0; y < TAPS; y++) {
    for (int x = 0; x < TAPS; x++) {
      vec2 own = gridTap(cells, (from + (vec2(x, y) + 0.5) * (tileCells / float(TAPS))) * texel).rb;
      float offset = own.y * binsAStop - (4.0 * layer + 1.5);
      offset -= period * floor(offset * (1.0 / period) + 0.5);
      // Black has no place among the stops.
      sum += float(own.x > 0.0) * spread(abs(offset - vec4(-1.5, -0.5, 0.5, 1.5)));
      light += own.x;
    }
  }
  result = (layer < layers ? sum : vec4(light)) / float(TAPS * TAPS);
}
