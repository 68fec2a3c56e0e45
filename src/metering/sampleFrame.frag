#include "../frame/histogram/bins.glsl"
#include "../frame/histogram/layers.glsl"
#include "../frame/histogram/taps.glsl"
#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"
#include "meterSample.glsl"
#include "unmetered/unmetered.glsl"
#include "weights.glsl"

// One sample of the frame for each of its histograms. With FOR_OPERATOR, `Survey.sampler` comes ahead.
void main() {
  vec3 place = enterViewAt(sampleUv());
  vec3 given[SAMPLE_TAPS];
  vec3 colors[SAMPLE_TAPS];
  float weights[SAMPLE_TAPS];
  float counts = place.z;
  for (int i = 0; i < SAMPLE_TAPS; i++) {
    vec2 at = tapPixel(place.xy, i);
    vec4 pixel = framePixel(ivec2(at));
    float coverage = coverageOf(pixel.a);
    vec4 light = withoutOwnLight(sanitized(pixel.rgb), at);
    given[i] = light.rgb;
    counts *= light.a;
    // The colour was multiplied by its coverage.
    colors[i] = given[i] / max(coverage, 0.01);
    weights[i] = isBackground(at / frameSize) ? 0.0 : light.a * coverage * placeWeight(at / frameSize);
  }
  result = meterSample(colors, weights, place.z);
#if FOR_OPERATOR
  if (ownLayer() == OPERATOR_LAYER) result = operatorSample(given, counts);
#endif
}
