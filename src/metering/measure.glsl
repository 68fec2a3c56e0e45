// What this frame measures, in scene units.
uniform sampler2D measurement;
uniform sampler2D histograms;
uniform vec2 trim;
uniform float manualLuminance;
// The brightest luminance that the scene's description promises, or 0.
uniform float knownPeak;
// What the game's own tone mapper multiplies by.
uniform float gameExposure;

#define HISTOGRAM 0
#define EXTREMA 1
#define MANUAL 2

// Four bins of a layer, in shares of the frame.
vec4 binsAt(const in int layer, const in int texel) {
  return texelFetch(histograms, ivec2(texel, layer), 0) / float(SAMPLES_A_SIDE);
}

// (average, low, high, how far to trust them). The last is 0 when there was nothing to meter.
vec4 measure() {
#if METHOD == EXTREMA
  vec4 reduced = texelFetch(measurement, ivec2(0), 0);
  vec4 measured = vec4(exp2(reduced.z), reduced.xy, float(reduced.y > 0.0));
#elif METHOD == MANUAL
  // A fixed range of 6 stops down and 4 up, typical of a daylit frame.
  vec4 measured = vec4(manualLuminance * vec3(1.0, 1.0 / 64.0, 16.0), 1.0);
#else
  // A share of the frame. Fewer samples are too noisy to follow at full speed.
  const float TRUSTED = 0.0005;
  // The share of the samples, at each end of the range, whose mean is that end.
  const float END = 0.01;
  float total = histogramTotal(measurement, LUMINANCE_LAYER);
  float band = min(END, trim.y - trim.x);
  vec4 stops = bandMeans(measurement, LUMINANCE_LAYER, total, vec4(trim.xx, trim.y - band, 0.0), vec4(trim.y, trim.x + band, trim.y, 1.0));
  vec4 measured = vec4(exp2(stops.xyz), min(total / TRUSTED, 1.0));
#endif
  measured.z = max(measured.z, knownPeak);
  return measured;
}
