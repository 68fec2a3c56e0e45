#include "../frame/chunks/metered.glsl"
#include "../gpu/prelude.glsl"
#include "../gpu/views.glsl"

// Row 0 copies the meter's state. Each texel above it counts the marked pixels of one block of the frame.
uniform sampler2D mask;
uniform float cutoff;

void main() {
  ivec2 block = ivec2(ownTexel) - ivec2(0, 1);
  if (block.y < 0) {
    result = texelFetch(meterState, ivec2(min(block.x, textureSize(meterState, 0).x - 1), 0), 0);
    return;
  }
  ivec2 cells = textureSize(mask, 0);
  ivec2 first = block * cells / BLOCKS;
  ivec2 end = (block + 1) * cells / BLOCKS;
  int columns = cellsOf(mask).x;
  vec2 cell = gridSize / vec2(columns, cells.y);
  float marked = 0.0;
  for (int y = first.y; y < end.y; y++) {
    for (int x = first.x; x < end.x; x++) {
      vec2 inside = clamp(rectOf(x / columns, SPLIT).zw - vec2(x % columns, y) * cell, vec2(0.0), cell);
      if (texelFetch(mask, ivec2(x, y), 0).r > cutoff) marked += inside.x * inside.y;
    }
  }
  result = packFloat(marked / (wholeSize.x * wholeSize.y));
}
