#include "../../../frame/histogram/bins.glsl"
#include "../../../frame/histogram/histograms.glsl"
#include "../../../frame/histogram/layers.glsl"
#include "../../../frame/state/adapting.glsl"
#include "../../../frame/state/storeSlot.glsl"
#include "../../../gpu/color.glsl"
#include "compression.glsl"
#include "highlightSlots.ts"
#include "phasors.glsl"
#include "statistics.glsl"

// Reads the highlight statistics from the frame's histograms, and eases them over time. All stops are over middle grey.
// In a tile, the highlights of a daylit frame are assumed.
uniform bool isTiled;
// Whether earlier values mean nothing now.
uniform bool restarts;

// Four bins of a layer, in shares of the frame.
vec4 binsAt(const in int layer, const in int texel) {
  return texelFetch(histograms, ivec2(texel, layer), 0) / float(SAMPLES_A_SIDE);
}

HighlightStatistics measureAt(const in float exposure) {
  // Shares of the frame: a few small lamps, and a small window. Without it, one lamp dims every light surface.
  const vec2 AREA = vec2(0.003, 0.02);
  // In stops. A wider deviation than this comes from lights, which are meant to be white.
  const float WIDEST_DEVIATION = 2.0;
  // What is overexposed must be at least this share of the light surfaces that fall with it, or a caption would dim a field of snow.
  const float WORTH_OF_LIGHT = 0.08;
  // The same for what is white with nothing to lose, or the core of a lamp would turn its glow beige.
  const float WORTH_OF_WHITE = 0.45;
  // In ACES's stops: where light surfaces start to count, where flat ones do, and where both end in white.
  const vec2 LIGHT_TONES = vec2(0.5, 2.0);
  const vec2 FLAT_TONES = vec2(-0.8, 0.4);
  const vec2 WHITE_TONES = vec2(2.2, 3.0);
  // Shares of the frame that are flat and light: from a few props to a white room.
  const vec2 FLAT_AREA = vec2(0.08, 0.3);

  // Shares of the frame, and the first two moments of the overexposed share's stops.
  float overexposed = 0.0;
  float white = 0.0;
  float light = 0.0;
  float flatLight = 0.0;
  vec2 moments = vec2(0.0);
  float first = FIRST_BIN_STOP + log2(exposure / MIDDLE_GREY);
  for (int i = 0; i < BIN_TEXELS; i++) {
    vec4 stops = first + (4.0 * float(i) + vec4(0.0, 1.0, 2.0, 3.0)) / BINS_A_STOP;
    vec4 whiteness = smoothstep(shadingFades, shadingEnds, stops);
    vec4 shares = binsAt(OPERATOR_LAYER, i) * whiteness;
    overexposed += dot(shares, vec4(1.0));
    moments += vec2(dot(shares, stops), dot(shares * stops, stops));
    vec4 tones = ACES_LIGHT_GREY + (stops - lightGrey) / stopsPerAcesStop;
    vec4 every = binsAt(BRIGHTNESS_LAYER, i);
    vec4 underWhite = 1.0 - smoothstep(WHITE_TONES.x, WHITE_TONES.y, tones);
    white += dot(every, whiteness);
    light += dot(every * underWhite, smoothstep(LIGHT_TONES.x, LIGHT_TONES.y, tones));
    flatLight += dot(max(every - binsAt(CONTENT_LAYER, i), 0.0) * underWhite, smoothstep(FLAT_TONES.x, FLAT_TONES.y, tones));
  }
  moments /= max(overexposed, 1e-9);
  // Most of a region lies under its mean plus its deviation.
  float top = moments.x + min(sqrt(max(moments.y - moments.x * moments.x, 0.0)), WIDEST_DEVIATION);
  float cost = WORTH_OF_LIGHT * light + WORTH_OF_WHITE * max(white - overexposed, 0.0);
  float confidence = smoothstep(AREA.x, AREA.y, overexposed) * smoothstep(0.0, cost + 1e-6, overexposed);
  return HighlightStatistics(confidence, confidence * top, smoothstep(FLAT_AREA.x, FLAT_AREA.y, flatLight));
}

vec3 membersOf(const in HighlightStatistics statistics) {
  return vec3(statistics.confidence, statistics.weightedTop, statistics.flatLight);
}

float adaptOperator(const in Adapting eye) {
  // The top of a daylit frame, in stops.
  const float DAYLIT_TOP = 3.5;
  // The time constant at a speed of 1. Without it, a white wall dips as a window comes into view.
  const float SECONDS = 0.3;
  // In stops of exposure. The easing then ends at 0 and not only near it, so that passes can rest.
  const float UNSEEN = 0.001;

  bool eases = eye.eases > 0.0 && !restarts;
  vec3 last = membersOf(readHighlights());
  // Read where the exposure is heading, so that compression does not take away the dazzle of a change of light.
  vec3 goal = isTiled ? vec3(1.0, DAYLIT_TOP, 1.0) : membersOf(measureAt(eye.targetExposure));
  if (eases && eye.follows == 0.0) goal = last;
  vec3 left = eases ? (last - goal) * exp(-eye.pace / SECONDS) : vec3(0.0);
  // A stop of the top shows about a quarter as much as one of exposure.
  vec3 visible = abs(left) * vec3(1.0, 0.25, 1.0);
  if (length(visible) < UNSEEN && goal.x == 0.0) left = vec3(0.0);

  HighlightStatistics next = HighlightStatistics(goal.x + left.x, goal.y + left.y, goal.z + left.z);
  storeSlot(HIGHLIGHT_CONFIDENCE, next.confidence);
  storeSlot(HIGHLIGHT_WEIGHTED_TOP, next.weightedTop);
  storeSlot(HIGHLIGHT_FLAT_LIGHT, next.flatLight);
  Compression part = compressionFor(next);
  storeSlot(HIGHLIGHT_CONTRAST_SCALE, highlightContrastScale(part));
  storeSlot(HIGHLIGHT_COARSE_SHARE, 1.0 - sharpeningGain() / max(highlightGain(part), 1e-6));
  storeSlot(HIGHLIGHT_SATURATION, part.start + part.span + BEYOND + log2(MIDDLE_GREY / eye.exposure));
  return peakOf(visible);
}
