// The mean colour of a square of pixels. Every pixel counts equally, so a small moving light keeps its energy.
// Overflowed pixels count only where they fill the cell, as a sun does and a stray one does not.
uniform int side;

void main() {
  ivec2 corner = ivec2(ownTexel) * side;
  vec3 whole = vec3(0.0);
  vec4 intact = vec4(0.0);
  for (int y = 0; y < side; y++) {
    for (int x = 0; x < side; x++) {
      vec3 color = sanitized(framePixel(corner + ivec2(x, y)).rgb);
      whole += color;
      intact += vec4(color, 1.0) * float(peakOf(color) < HALF_MAX);
    }
  }
  result = vec4((intact.a > 0.0 ? intact.rgb : whole) / float(side * side), 1.0);
}
