#include "../../../frame/histogram/bins.glsl"
#include "../../../frame/histogram/taps.glsl"
#include "../../../gpu/color.glsl"

// One sample of the frame's brightness, weighted by how much the place would lose if it were shown white.
vec4 operatorSample(const in vec3 colors[SAMPLE_TAPS], const in float counts) {
  // The range of the taps in stops: from what rounding leaves on a plain backdrop to a sky's gradient. Without it, a white backdrop turns grey.
  const vec2 SHADING = vec2(0.015, 0.04);
  // Stops of the strongest channel over the brightness: from near white to a pale sky. Without it, a plain blue sky stays white.
  const vec2 TINT = vec2(0.15, 0.3);
  // The range in stops from which an even fall of light is the glow round a lamp. Without it, every glow is dimmed.
  const vec2 STEEP = vec2(0.1, 0.2);
  // Stops of that range that one stop of curvature explains away, as texture and not a glow.
  const float RANGE_A_CURVATURE = 3.0;

  float stops[SAMPLE_TAPS];
  float sum = 0.0;
  float darkest = 99.0;
  float brightest = -99.0;
  for (int i = 0; i < SAMPLE_TAPS; i++) {
    stops[i] = log2(max(brightnessOf(colors[i]), DARKEST));
    sum += stops[i];
    darkest = min(darkest, stops[i]);
    brightest = max(brightest, stops[i]);
  }
  float shading = smoothstep(SHADING.x, SHADING.y, brightest - darkest);
  float tint = smoothstep(TINT.x, TINT.y, log2(peakOf(colors[0]) + DARKEST) - stops[0]);
  float glow = smoothstep(STEEP.x, STEEP.y, brightest - darkest - RANGE_A_CURVATURE * curvatureOf(stops));
  return histogramSample(sum / float(SAMPLE_TAPS), counts * max(shading, tint) * (1.0 - glow), 0.0);
}
