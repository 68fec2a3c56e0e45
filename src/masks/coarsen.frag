// Whether any of a square of a mask's cells is marked.
uniform sampler2D source;
uniform float cutoff;
uniform float side;

void main() {
  vec2 texel = texelOf(source);
  vec2 corner = floor(ownTexel) * side + 0.5;
  float highest = 0.0;
  for (float y = 0.0; y < side; y++) {
    // Four a turn, since the loop costs more than a tap.
    for (float x = 0.0; x < side; x += 4.0) {
      for (float i = 0.0; i < 4.0; i++) highest = max(highest, gridTap(source, (corner + vec2(min(x + i, side - 1.0), y)) * texel).r);
    }
  }
  result = vec4(highest > cutoff);
}
