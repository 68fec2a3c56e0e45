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

float varianceOf(const in vec4 cell) {
  return max(meanSquareOf(cell) - dot(meanPhasorOf(cell), meanPhasorOf(cell)), 0.0);
}
