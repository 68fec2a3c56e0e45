// Reads a texel of cells.frag.
vec2 meanPhasorOf(const in vec4 cell) {
  return cell.xy;
}

// The mean of the phasors' squared lengths.
float meanSquareOf(const in vec4 cell) {
  return cell.z;
}

// Of the mean brightness, in scene units.
float stopsOf(const in vec4 cell) {
  return cell.w;
}

// The stops in steps of 1/32, and half a step more in a cell whose own quarters differ. A half float holds that exactly.
float packStops(const in float stops, const in bool differs) {
  return (floor(32.0 * stops) + 0.5 * float(differs)) / 32.0;
}

// Only for a texel that was not filtered.
bool isUneven(const in vec4 cell) {
  return fract(32.0 * cell.w) > 0.25;
}

float varianceOf(const in vec4 cell) {
  return max(meanSquareOf(cell) - dot(meanPhasorOf(cell), meanPhasorOf(cell)), 0.0);
}
