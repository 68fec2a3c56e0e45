// The mean luminance of CELL × CELL pixels.
void main() {
  ivec2 corner = ivec2(gl_FragCoord.xy) * CELL;
  float sum = 0.0;
  for (int i = 0; i < CELL * CELL; i++) sum += pixelLuminance(corner + ivec2(i % CELL, i / CELL));
  result = vec4(sum / float(CELL * CELL));
}
