// Whether any of CELLS × CELLS cells of a mask is marked.
uniform sampler2D source;
uniform float cutoff;

void main() {
  ivec2 corner = ivec2(gl_FragCoord.xy) * CELLS;
  float highest = 0.0;
  for (int i = 0; i < CELLS * CELLS; i++) highest = max(highest, texelFetch(source, corner + ivec2(i % CELLS, i / CELLS), 0).r);
  result = vec4(highest > cutoff);
}
