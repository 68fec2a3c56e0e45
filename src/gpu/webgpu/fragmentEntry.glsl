vec4 runStage(const in vec2 place) {
  fragCoord = vec4(place, 0.0, 1.0);
  loadUniforms();
  runMain();
  return result;
}
