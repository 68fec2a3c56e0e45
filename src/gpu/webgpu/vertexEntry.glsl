vec4 runStage(const in int index) {
  loadUniforms();
  // WebGPU's first row is the top one. Drawing upside down keeps GL's order.
  return placeVertex(index) * vec4(1.0, UPSIDE_DOWN == 1 ? -1.0 : 1.0, 1.0, 1.0);
}
