// Depth starts at the near plane, where it hides the costly passes. This pushes it back on marked pixels.
uniform sampler2D mask;
uniform float cutoff;

void main() {
  if (texture(mask, gridUv).r <= cutoff) discard;
  result = vec4(0.0);
}
