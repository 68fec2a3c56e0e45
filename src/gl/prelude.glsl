// Declarations that every pass shares.

// Across the target, across the frame, and across the grid (see Layout.ts).
in vec2 vUv;
in vec2 frameUv;
in vec2 gridUv;

out vec4 result;

uniform sampler2D frameColor;
uniform vec2 frameSize;
uniform vec2 gridSize;
// Drawing-buffer pixels in one pixel of the operator.
uniform float pixelScale;
// cd/m² for one scene unit.
uniform float luminanceScale;
uniform bool calibrated;
uniform bool showScale;

vec4 framePixel(const in ivec2 pixel) {
  return texelFetch(frameColor, clamp(pixel, ivec2(0), ivec2(frameSize) - 1), 0);
}

// What a colour adds to its neighbours' adaptation: nothing if it is negative, NaN, infinite or, outside
// the paper's profile, overflowed. As bits, all of those lie above the ceiling.
float usableLuminance(const in vec3 color) {
  float value = luminanceOf(color);
  return floatBitsToUint(value) < (calibrated ? 0x477f0000u : 0x7f800000u) ? min(value, HALF_MAX) : 0.0;
}

float pixelLuminance(const in ivec2 pixel) {
  return usableLuminance(framePixel(pixel).rgb);
}

// Four bilinear taps on the diagonals, the cheapest small blur.
vec4 diagonalMean(const in sampler2D map, const in vec2 uv, const in vec2 offset) {
  vec2 across = vec2(offset.x, -offset.y);
  return 0.25 * (texture(map, uv + offset) + texture(map, uv - offset) + texture(map, uv + across) + texture(map, uv - across));
}

vec2 texelOf(const in sampler2D map) {
  return 1.0 / vec2(textureSize(map, 0));
}

// An estimator's output. `scale` runs from 0 (the pixel alone) to 1 (the widest neighbourhood).
// It is never 0, which in the target means that the pixel was not marked.
vec4 adaptationResult(const in float adaptation, const in float scale) {
  return vec4(showScale ? 1.0 + scale : clamp(adaptation, 1.2e-7, HALF_MAX));
}

// A whole float in an 8-bit texel: exact on every device, and readable by the CPU.
vec4 packFloat(const in float value) {
  return vec4((uvec4(floatBitsToUint(value)) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
}

float unpackFloat(const in sampler2D map, const in int index) {
  uvec4 bytes = uvec4(texelFetch(map, ivec2(index, 0), 0) * 255.0 + 0.5) << uvec4(0, 8, 16, 24);
  return uintBitsToFloat(bytes.x | bytes.y | bytes.z | bytes.w);
}

// A bilinear tap of the frame, at a position in pixels.
vec4 frameTap(const in vec2 position) {
  return textureLod(frameColor, position / frameSize, 0.0);
}
