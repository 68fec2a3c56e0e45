// The mean colour of CELL × CELL pixels. Every pixel counts equally, so a small moving light keeps its energy.
// Overflowed pixels count only where they fill the cell, as a sun does and a stray one does not.
void main() {
  ivec2 corner = ivec2(gl_FragCoord.xy) * CELL;
  vec3 whole = vec3(0.0);
  vec4 intact = vec4(0.0);
  for (int i = 0; i < CELL * CELL; i++) {
    vec3 color = sanitized(framePixel(corner + ivec2(i % CELL, i / CELL)).rgb);
    whole += color;
    intact += vec4(color, 1.0) * float(peakOf(color) < HALF_MAX);
  }
  result = vec4((intact.a > 0.0 ? intact.rgb : whole) / float(CELL * CELL), 1.0);
}
