// Whether any of CELLS × CELLS cells of a mask is marked.
uniform sampler2D source;
uniform float cutoff;

void main() {
  ivec2 corner = ivec2(gl_FragCoord.xy) * CELLS;
  float highest = 0.0;
  for (int y = 0; y < CELLS; y++) {
    for (int x = 0; x < CELLS; x++) highest = max(highest, texelFetch(source, corner + ivec2(x, y), 0).r);
  }
  result = vec4(highest > cutoff);
}
