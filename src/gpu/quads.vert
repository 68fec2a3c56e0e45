#include "views.glsl"

// Six vertices a quad: one that covers `area`, or with MASKED, one for each block of the grid.
uniform vec4 area;
// That of a draw that tests. One that hides is as far to the other side of a half.
uniform float quadDepth;
#if MASKED
uniform sampler2D markedBlocks;
uniform float blockPixels;
uniform vec2 wholeSize;
#endif

#if GATED
// While this texel of the map's first row is 0, there is nothing to draw. An index under 0 is always open.
uniform sampler2D gateMap;
uniform int gateTexel;
#endif

// In clip space.
vec4 placeVertex(const in int index) {
  // Bit n of each number is a coordinate of the n-th corner of two triangles.
  vec2 corner = vec2((ivec2(50, 44) >> index % 6) & 1);
#if GATED
  if (gateTexel >= 0 && texelFetch(gateMap, ivec2(max(gateTexel, 0), 0), 0) == vec4(0.0)) corner = vec2(0.0);
#endif
#if MASKED
  int columns = textureSize(markedBlocks, 0).x;
  int columnsAView = columns / max(SPLIT, 1);
  ivec2 block = ivec2(index / 6 % columns, index / 6 / columns);
  vec4 rect = rectOf(block.x / columnsAView, SPLIT);
  // A block shrinks to its marked cells: see coarsen.frag. With none, it collapses to a point.
  vec4 reach = texelFetch(markedBlocks, block, 0);
  vec2 place = vec2(block.x % columnsAView, block.y) + corner * max(reach.xy + reach.zw - 1.0, 0.0) + 1.0 - reach.zw;
  vec2 uv = (rect.xy + min(round(place * blockPixels), rect.zw)) / wholeSize;
#else
  vec2 uv = mix(area.xy, area.zw, corner);
#endif
  return vec4(2.0 * uv - 1.0, HIDES == 1 ? 1.0 - quadDepth : quadDepth, 1.0);
}
