// Leaves depth only on unmarked pixels, where it then hides the costly passes.
uniform sampler2D mask;
uniform float cutoff;

void main() {
  if (texture(mask, gridUv).r > cutoff) discard;
  result = vec4(0.0);
}
