#include "../../gpu/color.glsl"

// How the composite and the debug views read an operator's estimates, where those are adaptation luminances in scene units.
// An operator with another kind of estimate brings its own version of these functions.

// The measure of light that the curve is applied to.
float levelOf(const in vec3 color) {
  return luminanceOf(color);
}

// The estimate that leaves a pixel to the global curve.
float globalEstimate(const in float level) {
  return level;
}

// From a texel of `Approximation.cells`.
float cheapEstimate(const in vec4 cell, const in float level) {
  return max(dot(cell.rg, vec2(1.0, level)), DARKEST);
}

// From a marked pixel's texel of `ExactEstimates`.
float exactEstimate(const in float stored) {
  return stored;
}

float adaptationOf(const in float estimate, const in float level) {
  return estimate;
}

// The estimate for a pixel whose level has changed since it was made.
float carryOver(const in float adaptation, const in float before, const in float after) {
  return max(after - commonContrast(before - adaptation, after - adaptation, before / after), DARKEST);
}

// From one estimate toward another, by no more than `stops`.
float towardEstimate(const in float from, const in float to, const in float stops) {
  return clamp(to, from * exp2(-stops), from * exp2(stops));
}
