#include "views.glsl"

// What every pass shares. A pass sees one view as if it were the whole frame, and cannot read past its border.
// SPLIT is the number of views, or 0 for the frame alone. Layout.ts describes the grid.

out vec4 result;

uniform sampler2D frameColor;
uniform vec2 wholeSize;
uniform vec2 gridSize;
// Drawing-buffer pixels in one pixel of the operator.
uniform float pixelScale;
// One texel in uv of a view's part of the target, and the view of the first part.
uniform vec4 targetShape;

int viewIndex;
vec2 viewOrigin;
vec2 frameSize;
// The texel being drawn, in the view's part of the target. Its centre, as in gl_FragCoord.
vec2 ownTexel;
// Across that part. In a target that covers the frame or the grid, also across the view and across the grid.
vec2 vUv;
vec2 frameUv;
vec2 gridUv;

void enterView(const in int index) {
  viewIndex = SPLIT > 0 ? max(index, 0) : 0;
  vec4 rect = SPLIT > 0 ? rectOf(index, SPLIT) : vec4(0.0, 0.0, wholeSize);
  viewOrigin = rect.xy;
  frameSize = rect.zw;
}

// Runs first in every main().
void locate() {
  ownTexel = gl_FragCoord.xy;
#if SPLIT && COVERS_FRAME
  enterView(viewAt(ownTexel, SPLIT));
  ownTexel -= viewOrigin;
  vUv = ownTexel / frameSize;
#else
  float part = SPLIT > 0 ? floor(ownTexel.x * targetShape.x) : 0.0;
  enterView(int(part + targetShape.z));
  if (SPLIT > 0) ownTexel.x -= round(part / targetShape.x);
  vUv = ownTexel * targetShape.xy;
#endif
  gridUv = COVERS_FRAME == 1 ? ownTexel / gridSize : vUv;
  frameUv = gridUv * gridSize / frameSize;
}

// Enters the view at a uv of the whole frame. Returns the uv within it, and 1, or 0 where there is no view.
vec3 enterViewAt(const in vec2 uv) {
#if SPLIT
  int index = viewAt(uv * wholeSize, SPLIT);
  enterView(index);
  return vec3((uv * wholeSize - viewOrigin) / frameSize, float(index >= 0));
#else
  return vec3(uv, 1.0);
#endif
}

// A uv of the view, in a texture that covers the whole frame.
vec2 wholeUv(const in vec2 uv) {
#if SPLIT
  return (viewOrigin + clamp(uv * frameSize, vec2(0.5), frameSize - 0.5)) / wholeSize;
#else
  return uv;
#endif
}

vec4 framePixel(const in ivec2 pixel) {
  return texelFetch(frameColor, ivec2(viewOrigin) + clamp(pixel, ivec2(0), ivec2(frameSize) - 1), 0);
}

// A bilinear tap of the frame, at a position in pixels.
vec4 frameTap(const in vec2 position) {
  return textureLod(frameColor, wholeUv(position / frameSize), 0.0);
}

// The next four read textures that have a part for each view, as those that cover the grid do.
vec4 gridTap(const in sampler2D map, const in vec2 uv) {
#if SPLIT
  return textureLod(map, uvInPart(map, uv, viewIndex, SPLIT), 0.0);
#else
  return textureLod(map, uv, 0.0);
#endif
}

ivec2 cellsOf(const in sampler2D map) {
  return textureSize(map, 0) / ivec2(max(SPLIT, 1), 1);
}

vec2 texelOf(const in sampler2D map) {
  return 1.0 / vec2(cellsOf(map));
}

vec4 gridTexel(const in sampler2D map, const in ivec2 cell) {
  ivec2 size = cellsOf(map);
  return texelFetch(map, clamp(cell, ivec2(0), size - 1) + ivec2(viewIndex * size.x, 0), 0);
}

// Four bilinear taps on the diagonals, `texels` out: the cheapest small blur.
vec4 diagonalMean(const in sampler2D map, const in float texels) {
  vec2 offset = texels * texelOf(map);
  vec2 across = vec2(offset.x, -offset.y);
  return 0.25 * (gridTap(map, vUv + offset) + gridTap(map, vUv - offset) + gridTap(map, vUv + across) + gridTap(map, vUv - across));
}

// A whole float in an 8-bit texel: exact on every device, and readable by the CPU.
vec4 packFloat(const in float value) {
  return vec4((uvec4(floatBitsToUint(value)) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
}

float unpackFloat(const in sampler2D map, const in int index) {
  uvec4 bytes = uvec4(texelFetch(map, ivec2(index, 0), 0) * 255.0 + 0.5) << uvec4(0, 8, 16, 24);
  return uintBitsToFloat(bytes.x | bytes.y | bytes.z | bytes.w);
}
