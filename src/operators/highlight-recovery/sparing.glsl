#include "../../frame/chunks/table.glsl"

// Spares a share of a pixel from compression. It reads the table's last part, whose values are in an estimate's stops.
vec4 sparingAt(const in float level) {
  return entryAt(level, textureSize(curveTable, 0).y / int(TABLE_STOPS) - 1);
}

// What compression takes from this level.
float removedOf(const in vec4 entry) {
  return entry.y;
}

// How light it then shows, over middle grey.
float shownStopsOf(const in vec4 entry) {
  return entry.z;
}

// `cell` is from fold.frag: its last two channels are those of foreground/allowance.glsl.
float withForegroundSpared(const in float contrast, const in vec4 cell, const in float level) {
  // In stops. A sharp corner would show as a contour.
  const float ROUNDING = 0.3;
  vec4 entry = sparingAt(level);
  // The foreground rises no higher than what is behind it. So at each place a brighter pixel never shows darker, and one
  // that mixes the two sides of a silhouette stays between them.
  float room = cell.w - shownStopsOf(entry);
  float inside = max(ROUNDING - abs(room - removedOf(entry)), 0.0);
  float spared = min(room, removedOf(entry)) - inside * inside / (4.0 * ROUNDING);
  return contrast + cell.z * max(spared - contrast, 0.0);
}

// `own` is from ownShare.glsl.
float withOwnLightSpared(const in float contrast, const in vec2 own, const in float level) {
  vec4 entry = sparingAt(level);
  // A pixel on a screen's edge that is brighter than the screen holds some of a window. It shows at least as light as
  // the screen, or it would be a dark hairline.
  vec4 screen = sparingAt(min(level, own.y));
  float onEdge = max(contrast, removedOf(screen) + shownStopsOf(screen) - shownStopsOf(entry));
  float share = level > own.y ? min(4.0 * own.x, 1.0) : own.x;
  return mix(contrast, mix(onEdge, removedOf(entry), smoothstep(0.8, 1.0, own.x)), share);
}
