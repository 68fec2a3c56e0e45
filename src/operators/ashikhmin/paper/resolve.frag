uniform sampler2D source;
uniform float iterations;

void main() {
  vec4 search = texture(source, wholeUv(vUv));
  result = adaptationResult(search.z, (abs(search.w) - 1.0) / iterations);
}
