#include "../frame/histogram/bins.glsl"
#include "../gpu/prelude.glsl"

uniform sampler2D importance;

void main() {
  vec3 place = enterViewAt(sampleUv());
  float value = gridTap(importance, place.xy * frameSize / gridSize).r;
  result = histogramSample(log2(max(value, 1e-12)), place.z, 0.0);
}
