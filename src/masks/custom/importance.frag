void main() {
  result = vec4(sanitized(vec3(importance(SPLIT == 1 ? wholeUv(frameUv) : frameUv))), 1.0);
}
