#include "../../../frame/chunks/metered.glsl"
#include "../../../frame/state/meterSlots.ts"
#include "../../../gpu/color.glsl"
#include "../../../gpu/prelude.glsl"

// MSAA in an HDR buffer mixes the two sides of an edge as light, so one bright sample whitens its pixel. Light mixes
// linearly, so the pixel still tells its coverage. This mixes the sides as they are seen, and finds the light that shows
// as that mix (after Yang, Sander, Lawrence and Hoppe, "Antialiasing Recovery").

// The share of a colour's mean that a film curve leaks into each channel. Without it, a neon that shows white gets a dark, pure fringe.
#define CROSSTALK 0.1

// A pixel nearby. Alpha is the mean of its channels, which is linear in coverage.
vec4 sideAt(const in ivec2 offset) {
  vec3 color = framePixel(ivec2(ownTexel) + offset).rgb;
  return vec4(color, dot(color, vec3(1.0 / 3.0)));
}

vec4 darker(const in vec4 a, const in vec4 b) {
  return a.a < b.a ? a : b;
}

vec4 brighter(const in vec4 a, const in vec4 b) {
  return a.a > b.a ? a : b;
}

// How far from white a pixel looks, 0 to 1, where `grey` shows half way. Reinhard's curve stands in for the one
// that follows and for its encoding, since it can be inverted.
vec4 darknessOf(const in vec4 side, const in float grey) {
  return grey / (max(mix(side, side.aaaa, CROSSTALK), 0.0) + grey);
}

vec3 lightShownAs(const in vec3 darkness, const in float grey) {
  vec3 leaked = grey / darkness - grey;
  return max(leaked - CROSSTALK * dot(leaked, vec3(1.0 / 3.0)), 0.0) / (1.0 - CROSSTALK);
}

// The step to the neighbour that lies across the edge, on its bright side.
ivec2 uphill(const in float own) {
  vec2 ahead = vec2(sideAt(ivec2(1, 0)).a, sideAt(ivec2(0, 1)).a);
  vec2 behind = vec2(sideAt(ivec2(-1, 0)).a, sideAt(ivec2(0, -1)).a);
  // Unlike a gradient, this does not vanish in the middle of a wire.
  vec2 variation = abs(ahead - own) + abs(behind - own);
  // The step is diagonal only if both axes vary nearly alike, since four samples make a shallow edge jump too.
  const float ALIKE = 0.7;
  return ivec2(step(ALIKE * variation.yx, variation) * (2.0 * step(behind, ahead) - 1.0));
}

// The light that a pixel should have had, or 0 if it is to stay as it is.
vec3 recoverEdge(const in vec4 pixel) {
  // The exposed brightness from which a side whitens its edge. Edges with no such side must not change.
  const vec2 BRIGHT = vec2(0.8, 1.6);
  // The difference in darkness from which two sides make an edge, and not texture.
  const vec2 HIGH = vec2(0.06, 0.12);
  // Less of either side than about half a sample of four is only that side's texture.
  const vec2 COVERED = vec2(0.08, 0.16);
  // A true edge is over within a pixel. A glow or a blur goes on, and would shrink: by these factors of light on
  // the bright side, and by this much darkness on the other.
  const vec2 RISES_ON = vec2(1.35, 1.7);
  const vec2 FALLS_ON = vec2(0.08, 0.2);
  // An edge also goes on sideways, with this share of the pixel's light. A glint or a star does not, and would shrink.
  const vec2 CONTINUES = vec2(0.25, 0.5);

  float exposure = meterValue(METER_EXPOSURE);
  float grey = MIDDLE_GREY / exposure;
  vec4 own = vec4(pixel.rgb, dot(pixel.rgb, vec3(1.0 / 3.0)));
  ivec2 up = uphill(own.a);
  vec4 high = brighter(sideAt(up), own);
  vec4 low = darker(sideAt(-up), own);
  // Most marked pixels end here. One sample of four takes a quarter of the light for a wire, and gives a quarter for a tube.
  if (low.a > 0.8 * high.a || 4.0 * peakOf(high.rgb) * exposure < BRIGHT.x) return vec3(0.0);
  float pastHigh = sideAt(2 * up).a;
  vec4 pastLow = sideAt(-2 * up);
  ivec2 along = ivec2(up.y, -up.x);
  float sideways = 0.5 * (sideAt(2 * along).a + sideAt(-2 * along).a);

  // A thin tube or wire may cover no whole pixel here, and does further along.
  float middle = 0.5 * (low.a + high.a);
  bool isTube = pastHigh < middle;
  bool isWire = pastLow.a > middle;
  ivec2 core = isWire ? -up * int(low.a < own.a) : up * int(high.a > own.a);
  // The brightest that lies past or beside the bright side.
  float highest = pastHigh;
  vec4 darkest = low;
  ivec2 darkestAt = core;
  // A wire's search ends once it has found a pixel this much darker than the sky.
  const float FOUND = 0.15;
  for (int turn = 0; turn == 0 || (turn < 3 && isTube) || (turn < 5 && isWire && darkest.a > FOUND * high.a); turn++) {
    // One, two and four steps straight along, and then a knight's move to either side, for a wire at about 30°.
    ivec2 offset = turn < 3 ? along * (1 << turn) : 2 * along + (2 * turn - 7) * up;
    vec4 left = sideAt(core + offset);
    vec4 right = sideAt(core - offset);
    if (isTube) high = brighter(high, brighter(left, right));
    if (min(left.a, right.a) < darkest.a) darkestAt = left.a < right.a ? core + offset : core - offset;
    darkest = darker(darkest, darker(left, right));
    if (turn == 0) highest = max(highest, max(left.a, right.a));
  }
  // What was found must be thin too. A streak in a cloud would otherwise take the colour of a window frame that it meets.
  if (isWire && min(sideAt(darkestAt + 2 * up).a, sideAt(darkestAt - 2 * up).a) > 0.5 * (darkest.a + high.a)) low = darkest;

  float coverage = (own.a - low.a) / max(high.a - low.a, DARKEST);
  vec4 lowDarkness = darknessOf(low, grey);
  vec4 highDarkness = darknessOf(high, grey);
  float confidence = smoothstep(BRIGHT.x, BRIGHT.y, brightnessOf(high.rgb) * exposure)
    * smoothstep(HIGH.x, HIGH.y, lowDarkness.a - highDarkness.a)
    * smoothstep(COVERED.x, COVERED.y, min(coverage, 1.0 - coverage))
    * (1.0 - smoothstep(RISES_ON.x, RISES_ON.y, highest / max(high.a, DARKEST)))
    * (1.0 - smoothstep(FALLS_ON.x, FALLS_ON.y, darknessOf(pastLow, grey).a - lowDarkness.a))
    * smoothstep(CONTINUES.x, CONTINUES.y, (sideways - low.a) / max(own.a - low.a, DARKEST));
  vec3 darkness = mix(darknessOf(own, grey), mix(lowDarkness, highDarkness, coverage), confidence).rgb;

  // Alpha to coverage leaves at least half of a pixel's alpha. With less on the dark side, that is a transparent canvas:
  // alpha then has the coverage, and a darker colour would be a fringe.
  const float OPAQUE = 0.45;
  float alpha = min(framePixel(ivec2(ownTexel) - up).a, pixel.a);
  // A bad or a kept pixel is no side.
  bool isUsable = isFiniteValue(own.a + low.a + high.a + pastLow.a + highest + sideways) && low.a >= 0.0 && alpha > OPAQUE;
  return isUsable && confidence > 0.0 ? lightShownAs(darkness, grey) : vec3(0.0);
}
