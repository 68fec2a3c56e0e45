// The mean colour of CELL × CELL pixels. Every pixel counts equally, so a small moving light keeps its energy.
void main() {
  ivec2 corner = ivec2(gl_FragCoord.xy) * CELL;
  vec3 sum = vec3(0.0);
  for (int i = 0; i < CELL * CELL; i++) sum += sanitized(framePixel(corner + ivec2(i % CELL, i / CELL)).rgb);
  result = vec4(sum / float(CELL * CELL), 1.0);
}
