// One histogram sample from six cube faces laid side by side, weighted by the solid angle of its texel.
uniform sampler2D faces;

void main() {
  vec2 uv = sampleUv(0);
  vec2 onFace = 2.0 * vec2(fract(6.0 * uv.x), uv.y) - 1.0;
  vec4 texel = texture(faces, uv);
  vec3 color = sanitized(texel.rgb);
  float luminance = luminanceOf(color);
  float weight = luminance > 0.0 ? pow(1.0 + dot(onFace, onFace), -1.5) : 0.0;
  // All of a probe is its subject.
  result = colorSample(color, weight, BY_BRIGHTNESS == 1);
}
