void main() {
  float adaptation = sanitized(vec3(estimateAdaptation())).r;
  result = FROM_FRAME == 1 ? adaptationResult(adaptation, 1.0) : vec4(adaptation);
}
