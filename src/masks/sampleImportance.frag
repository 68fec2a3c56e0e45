uniform sampler2D importance;

void main() {
  float value = texture(importance, sampleUv(0) * frameSize / gridSize).r;
  result = histogramSample(log2(max(value, 1e-12)), 1.0, 0.0);
}
