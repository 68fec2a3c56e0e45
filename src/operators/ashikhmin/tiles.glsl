// Each tile of the frame has a histogram of its brightness in stops, four bins to a layer. The layers are
// stacked in one texture, and one more holds the tiles' mean brightness. The bins wrap around, so any units fit.
// A tile's side, in cells.
uniform float tileCells;
// Columns and rows of tiles.
uniform vec2 tiles;
uniform float layers;
uniform float binsAStop;

float binOf(const in float brightness) {
  return log2(brightness + DARKEST) * binsAStop;
}
