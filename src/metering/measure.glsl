// This frame's (average, low, high, anchor) in scene units. `trust` is 0 when there was nothing to meter.
uniform sampler2D measurement;
uniform vec2 trim;
uniform float manualLuminance;
uniform bool keepBackdrop;
// The brightest luminance that the scene's description promises, or 0.
uniform float knownPeak;

#define HISTOGRAM 0
#define EXTREMA 1

// Stops by which to move the anchor off the average in a low-range scene on a plain backdrop.
// Such a scene was lit for display, so its brightest surface belongs near white, not its backdrop at grey.
// `stops` is (average, low, high), and `quantiles` the 10th, 40th and 60th percentiles.
float backdropShift(const in vec3 stops, const in vec3 quantiles) {
  const float STOPS_TO_WHITE = 2.3;
  // Far above a dark backdrop, the brightest surface is a light in a dim place, and may burn out.
  float dark = (1.0 - smoothstep(0.4, 1.0, quantiles.y - quantiles.x)) * (1.0 - smoothstep(7.0, 9.0, stops.z - quantiles.x));
  float light = (1.0 - smoothstep(0.4, 1.0, stops.z - quantiles.z)) * smoothstep(0.4, 1.2, stops.z - stops.y);
  float shift = clamp(stops.z - STOPS_TO_WHITE - stops.x, -2.5, 2.5);
  return shift * (shift > 0.0 ? dark : light);
}

vec4 measure(out float trust) {
#if METHOD == HISTOGRAM
  float total = histogramTotal(measurement);
  // A few stray samples, as from stars on black, are too noisy to follow at full speed.
  trust = min(total / 0.0005, 1.0);
  float band = min(0.01, trim.y - trim.x);
  vec3 stops = bandMeans(measurement, total, vec4(trim.xx, trim.y - band, 0.0), vec4(trim.y, trim.x + band, trim.y, 1.0)).xyz;
  vec3 quantiles = bandMeans(measurement, total, vec4(0.05, 0.35, 0.55, 0.0), vec4(0.15, 0.45, 0.65, 1.0)).xyz;
  vec4 measured = exp2(vec4(stops, stops.x + (keepBackdrop ? backdropShift(stops, quantiles) : 0.0)));
  measured.z = max(measured.z, knownPeak);
  return measured;
#elif METHOD == EXTREMA
  vec4 reduced = texelFetch(measurement, ivec2(0), 0);
  trust = float(reduced.y > 0.0);
  return vec4(exp2(reduced.z), reduced.xy, exp2(reduced.z));
#else
  // A fixed range of 6 stops down and 4 up, typical of a daylit frame.
  trust = 1.0;
  return manualLuminance * vec4(1.0, 1.0 / 64.0, 16.0, 1.0);
#endif
}
