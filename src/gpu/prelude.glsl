// What every pass shares. A pass sees one view as if it were the whole frame, and cannot read past its border.
// With SPLIT off there is only that view. Layout.ts describes the grid.

out vec4 result;

uniform sampler2D frameColor;
uniform vec2 wholeSize;
uniform vec2 gridSize;
// Drawing-buffer pixels in one pixel of the operator.
uniform float pixelScale;
// The target's width and height, what it covers, and the view that one covering nothing sees.
uniform vec4 targetShape;

#define COVERS_FRAME 1.0
#define COVERS_VIEWS 2.0
#define COVERS_GRID 3.0

int viewIndex;
vec2 viewOrigin;
vec2 frameSize;
// The texel being drawn, in the view's part of the target. Its centre, as in gl_FragCoord.
vec2 ownTexel;
// Across that part, across the view, and across the grid.
vec2 vUv;
vec2 frameUv;
vec2 gridUv;

void enterView(const in int index) {
#if SPLIT
  viewIndex = max(index, 0);
  viewOrigin = rectOf(viewIndex).xy;
  frameSize = rectOf(viewIndex).zw;
#else
  viewIndex = 0;
  viewOrigin = vec2(0.0);
  frameSize = wholeSize;
#endif
}

// Runs first in every main().
void locate() {
  vec2 size = targetShape.xy;
  ownTexel = gl_FragCoord.xy;
  int index = int(targetShape.w);
#if SPLIT
  if (targetShape.z == COVERS_FRAME) index = viewAt(ownTexel);
  if (targetShape.z >= COVERS_VIEWS) {
    size.x /= viewCount;
    index = int(ownTexel.x / size.x);
    ownTexel.x -= float(index) * size.x;
  }
#endif
  enterView(index);
#if SPLIT
  if (targetShape.z == COVERS_FRAME) {
    ownTexel -= viewOrigin;
    size = frameSize;
  }
#endif
  vUv = ownTexel * (1.0 / size);
  frameUv = vUv * (targetShape.z == COVERS_GRID ? gridSize / frameSize : vec2(1.0));
  gridUv = vUv * (targetShape.z == COVERS_GRID ? vec2(1.0) : frameSize / gridSize);
}

// Enters the view at a uv of the whole frame. Returns the uv within it, and 1, or 0 where there is no view.
vec3 enterViewAt(const in vec2 uv) {
#if SPLIT
  int index = viewAt(uv * wholeSize);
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
  return textureLod(map, uvInPart(map, uv, viewIndex), 0.0);
#else
  return textureLod(map, uv, 0.0);
#endif
}

ivec2 cellsOf(const in sampler2D map) {
#if SPLIT
  return ivec2(vec2(textureSize(map, 0)) / vec2(viewCount, 1.0) + 0.5);
#else
  return textureSize(map, 0);
#endif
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
