#include "../frame/histogram/bins.glsl"
#include "../frame/histogram/histograms.glsl"
#include "../frame/histogram/layers.glsl"
#include "faintBackground.glsl"

// What this frame measures, in scene units.
uniform sampler2D extrema;
// Shares of the sorted samples: those that count at all, and those whose mean is the average.
uniform vec2 trim;
uniform vec2 averageBand;
uniform float manualLuminance;
// The brightest luminance that the scene's description promises, or 0.
uniform float knownPeak;
uniform bool dropsFaint;

#define HISTOGRAM 0
#define EXTREMA 1
#define MANUAL 2

// A light that the eye is adapted to, or could be. The members are those of `Metered`.
struct Light {
  highp float average;
  highp float low;
  highp float high;
  highp float anchor;
};

struct Measurement {
  highp float average;
  highp float low;
  highp float high;
  // How far to trust them. It is 0 when there was nothing to meter.
  highp float trust;
};

Measurement measure() {
#if METHOD == EXTREMA
  vec4 reduced = texelFetch(extrema, ivec2(0), 0);
  return Measurement(exp2(reduced.z), reduced.x, reduced.y, float(reduced.y > 0.0));
#elif METHOD == MANUAL
  // A fixed range of 6 stops down and 4 up, typical of a daylit frame.
  return Measurement(manualLuminance, manualLuminance / 64.0, manualLuminance * 16.0, 1.0);
#else
  // A share of the frame. Fewer samples are too noisy to follow at full speed.
  const float TRUSTED = 0.0005;
  // The share of the samples, at each end of the range, whose mean is that end. A single percentile would jump.
  const float END = 0.01;
  float total = histogramTotal(histograms, LUMINANCE_LAYER);
  float end = min(END, trim.y - trim.x);
  vec4 from = vec4(averageBand.x, trim.x, trim.y - end, 0.0);
  vec4 to = vec4(averageBand.y, trim.x + end, trim.y, 1.0);
  vec4 stops = bandMeans(histograms, LUMINANCE_LAYER, total, from, to);
  if (dropsFaint) {
    vec2 faint = min(faintBackground(total), vec2(0.999, 1.0));
    stops = mix(stops, bandMeans(histograms, LUMINANCE_LAYER, total, mix(from, vec4(1.0), faint.x), mix(to, vec4(1.0), faint.x)), faint.y);
  }
  vec4 means = exp2(stops);
  return Measurement(means.x, means.y, max(means.z, knownPeak), min(total / TRUSTED, 1.0));
#endif
}
