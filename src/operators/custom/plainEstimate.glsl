float estimateAdaptation() {
  return luminanceAt(vec2(0.0));
}
