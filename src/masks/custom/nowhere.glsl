float importance(const in vec2 uv) {
  return 0.0;
}
