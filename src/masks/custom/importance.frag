void main() {
  result = vec4(sanitized(vec3(importance(frameUv))), 1.0);
}
