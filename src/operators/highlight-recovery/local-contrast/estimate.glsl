#include "../../../frame/chunks/table.glsl"
#include "../../../gpu/color.glsl"
#include "entries.glsl"

// The game profile's version of adaptation.glsl. An estimate is local contrast: the stops by which a pixel stands out from its region.

float levelOf(const in vec3 color) {
  return brightnessOf(color);
}

float globalEstimate(const in float level) {
  return 0.0;
}

// `cell` is from fold.frag.
float cheapEstimate(const in vec4 cell, const in float level) {
  vec4 entry = curveAt(level);
  return limited(crossProduct(phasorOf(entry), cell.xy), entry);
}

// What a dark region adds, which the mask does not refine. Its phasors turn toward the dark.
float shadowEstimate(const in vec4 cell, const in float level) {
  vec4 entry = entryAt(level, 1);
  return -limited(crossProduct(phasorOf(entry), cell.xy), entry);
}

float exactEstimate(const in float stored) {
  return stored - MARKED_STOPS;
}

float adaptationOf(const in float contrast, const in float level) {
  return level * exp2(-contrast);
}

float carryOver(const in float contrast, const in float before, const in float after) {
  return commonContrast(contrast, contrast + log2(after / before), before / after);
}

float towardEstimate(const in float from, const in float to, const in float stops) {
  return clamp(to, from - stops, from + stops);
}
