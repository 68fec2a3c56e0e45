#include "../frame/chunks/metered.glsl"
#include "../gpu/color.glsl"

// The exposed luminance that a curve takes to 1: the top of the metered range.
// The least keeps a low-range scene from being stretched, and the most keeps a sun from flattening the rest.
float whitePoint(const in Metered scene) {
  const float LEAST = 8.0;
  const float MOST = 24.0;
  return MIDDLE_GREY * clamp(scene.high / scene.anchor, LEAST, MOST);
}

// Raises a response, 0 at black and 1 at white, to the power that puts middle grey in its place.
float anchored(const in float response, const in float responseAtGrey) {
  return pow(max(response, 1e-12), log(MIDDLE_GREY) / log(responseAtGrey));
}
