// The share of a cell's pixels that show a chosen object.
uniform sampler2D surfaces;

void main() {
  ivec2 corner = ivec2(gl_FragCoord.xy) * CELL;
  float sum = 0.0;
  for (int y = 0; y < CELL; y++) {
    for (int x = 0; x < CELL; x++) sum += texelFetch(surfaces, min(corner + ivec2(x, y), ivec2(frameSize) - 1), 0).a;
  }
  result = vec4(sum / float(CELL * CELL));
}
