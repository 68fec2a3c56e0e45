// What this frame measures, in scene units.
uniform sampler2D measurement;
uniform vec2 trim;
uniform float manualLuminance;
// 1 where the picture alone says how dim it is meant to be, and 0 where absolute luminance does.
uniform float lowKey;
// The brightest luminance that the scene's description promises, or 0.
uniform float knownPeak;

#define HISTOGRAM 0
#define EXTREMA 1
#define MANUAL 2
#define SUBJECT 3

// The frame's (average, low, high), and the (average, low, high, anchor) to adapt to.
// `trust` is 0 when there was nothing to meter.
struct Measured {
  highp vec3 frame;
  highp vec4 goal;
  highp float trust;
};

// A few stray samples are too noisy to follow at full speed.
float trustIn(const in float total) {
  return min(total / 0.0005, 1.0);
}

// (average, low, high) in stops.
vec3 trimmedRange(const in int layer, const in float total) {
  float band = min(0.01, trim.y - trim.x);
  return bandMeans(measurement, layer, total, vec4(trim.xx, trim.y - band, 0.0), vec4(trim.y, trim.x + band, trim.y, 1.0)).xyz;
}

// Stops by which a subject is meant to show darker than middle grey: it is low-key, or with a minus, high-key.
float moodOf(const in float average, const in float total) {
  // The average of a scene lies in its shade, a little under its middle grey.
  const float LIFT = 0.31;
  vec4 from = mix(vec4(trim.x), vec4(trim.y), vec4(0.02, 0.4, 0.3, 0.95));
  vec4 to = mix(vec4(trim.x), vec4(trim.y), vec4(0.08, 0.6, 0.7, 0.99));
  // The shadows, the median, the middle half, and the highlights.
  vec4 bands = bandMeans(measurement, 1, total, from, to) - average;
  // Lamps are coloured and leave deep shadows. A sky is neither.
  float tint = MOST_TINT * sideMean(measurement, 1, total);
  float signs = max(1.5 * tint - bands.x - 4.8, 0.0);
  float lamplit = min(signs * (1.1 + 0.55 * signs), 2.3);
  // Snow or paper: most of it is near its top, and something dark shows how light that is.
  float pale = 0.5 * (1.0 - smoothstep(0.6, 1.6, bands.w - bands.y)) * smoothstep(1.0, 2.0, bands.y - bands.x);
  // A small subject has too few samples for that, and slivers of backdrop among them. Its middle half decides.
  float shift = mix(bands.z, lowKey * lamplit - pale - LIFT, smoothstep(0.05, 0.35, total));
  // The key allows for as much colour as an ordinary scene has.
  return shift - min(tint, 0.55);
}

// One over the chance that two samples lie within a stop-wide window. A gap does not count, so two flat levels give at most 2.
float stopsFilled(const in float total) {
  float pairs = 1e-9;
  float last = 0.0;
  for (int i = 0; i < BIN_TEXELS; i++) {
    vec4 shares = texelFetch(measurement, ivec2(i, 0), 0) / max(total * float(SAMPLES_A_SIDE), 1e-9);
    pairs += dot(shares, shares + 2.0 * vec4(last, shares.xyz));
    last = shares.w;
  }
  return 1.0 / pairs;
}

Measured measureSubject() {
  // From this share of the frame on, a subject decides alone. Under it, the frame's average takes over gradually.
  const float WHOLE_SUBJECT = 0.011;
  vec2 totals = vec2(histogramTotal(measurement, 0), histogramTotal(measurement, 1));
  vec3 frame = trimmedRange(0, totals.x);
  vec3 subject = trimmedRange(1, totals.y);
  float share = min(totals.y / max(totals.x * WHOLE_SUBJECT, 1e-9), 1.0);
  // A speck or two, as a lone lamp leaves, count for nothing.
  float presence = max(share - 0.06, 0.0) / 0.94;
  presence *= 1.1 * presence / (presence + 0.1);
  // A smooth frame that spans many stops, up to near the subject's own, is the scene and no backdrop.
  float upper = bandMeans(measurement, 0, totals.x, vec4(0.5), vec4(0.7)).x;
  float isScene = smoothstep(4.0, 6.5, stopsFilled(totals.x)) * smoothstep(-4.5, -3.0, upper - subject.x);
  presence *= 1.0 - isScene * (1.0 - smoothstep(0.15, 0.35, totals.y));
  // Where little but stars is lit, the frame's samples have hit a few of them by chance.
  if (totals.x == 0.0) frame = subject;
  vec3 steady = mix(frame, subject, presence * (1.0 - smoothstep(0.004, 0.012, totals.x)));
  float brightness = frame.x + MOST_TINT * sideMean(measurement, 0, totals.x);
  float anchor = mix(brightness, subject.x + moodOf(subject.x, totals.y), presence);
  steady.z = mix(steady.z, max(steady.z, subject.z), presence);
  return Measured(exp2(frame), exp2(vec4(steady, anchor)), trustIn(max(totals.x, totals.y)));
}

Measured plainly(const in vec3 frame, const in float trust) {
  return Measured(frame, frame.xyzx, trust);
}

Measured measure() {
#if METHOD == SUBJECT
  Measured measured = measureSubject();
#elif METHOD == HISTOGRAM
  float total = histogramTotal(measurement, 0);
  Measured measured = plainly(exp2(trimmedRange(0, total)), trustIn(total));
#elif METHOD == EXTREMA
  vec4 reduced = texelFetch(measurement, ivec2(0), 0);
  Measured measured = plainly(vec3(exp2(reduced.z), reduced.xy), float(reduced.y > 0.0));
#else
  // A fixed range of 6 stops down and 4 up, typical of a daylit frame.
  Measured measured = plainly(manualLuminance * vec3(1.0, 1.0 / 64.0, 16.0), 1.0);
#endif
  measured.frame.z = max(measured.frame.z, knownPeak);
  measured.goal.z = max(measured.goal.z, knownPeak);
  return measured;
}
