#include "../../gpu/color.glsl"
#include "light.glsl"

// Set for the debug view of that name.
uniform bool showScale;

// An estimator's output. `scale` runs from 0 (the pixel alone) to 1 (the widest neighbourhood).
// It is never 0, which in the target means that the pixel was not marked.
vec4 adaptationResult(const in float adaptation, const in float scale) {
  return vec4(showScale ? 1.0 + scale : clamp(adaptation, 1.2e-7, HALF_MAX));
}

// The same, for an operator that estimates local contrast, in stops.
vec4 contrastResult(const in float stops, const in float scale) {
  return vec4(showScale ? 1.0 + scale : stops + MARKED_STOPS);
}
