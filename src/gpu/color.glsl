#define HALF_MAX 65504.0
#define DARKEST 1e-8
#define MIDDLE_GREY 0.18
// Added to an estimate in stops, since 0 means that there is none. A half float holds it exactly.
#define MARKED_STOPS 0.0009765625

float luminanceOf(const in vec3 color) {
  return dot(color, vec3(0.2126, 0.7152, 0.0722));
}

float peakOf(const in vec3 color) {
  return max(color.r, max(color.g, color.b));
}

// These test bits, because compilers may assume that NaN never occurs and drop isnan().
bool isFiniteValue(const in float value) {
  return (floatBitsToUint(value) & 0x7fffffffu) < 0x7f800000u;
}

// NaN and negative values become 0, and infinity the largest half float.
vec3 sanitized(const in vec3 color) {
  uvec3 bits = floatBitsToUint(color);
  return min(uintBitsToFloat(bits * uvec3(lessThanEqual(bits, uvec3(0x7f800000u)))), HALF_MAX);
}

// Luminance, but with saturated light counted for more: a blue lamp is brighter than its luma says.
float brightnessOf(const in vec3 color) {
  return 0.6 * luminanceOf(color) + 0.4 * peakOf(color);
}

// An estimate describes the pass's input, but merged effects, acuity and glare change the colour since. Only contrast
// that the pixel has both before and after counts, so bloom gains no halo. `ratio` is the level before over the level after.
float commonContrast(const in float before, const in float after, const in float ratio) {
  // Under a veil much brighter than itself, a pixel has no contrast left.
  return clamp(before, min(after, 0.0), max(after, 0.0)) * min(2.0 * ratio, 1.0);
}

// Of the last three channels of `ExactEstimates`. A target with only red reads as (0, 0, 1) there.
bool isRecovered(const in vec3 light) {
  return light.r + light.g > 0.0;
}
