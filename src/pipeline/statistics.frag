#include "../frame/chunks/metered.glsl"
#include "../frame/histogram/bins.glsl"
#include "../frame/histogram/histograms.glsl"
#include "../gpu/prelude.glsl"
#include "../gpu/views.glsl"

// A list of floats, as StatisticsReader.ts lays it out.
uniform sampler2D mask;
uniform float cutoff;
uniform bool hasHistograms;

void main() {
  int index = int(ownTexel.y) * 2 * BLOCKS + int(ownTexel.x);
  if (index < FIRST_BIN) {
    result = texelFetch(meterState, ivec2(min(index, textureSize(meterState, 0).x - 1), 0), 0);
    return;
  }
  if (index < FIRST_BLOCK) {
    int bin = (index - FIRST_BIN) % (4 * BIN_TEXELS);
    int layer = index - FIRST_BIN < 4 * BIN_TEXELS ? LUMINANCE_LAYER : BRIGHTNESS_LAYER;
    float whole = max(sideMean(histograms, layer), 1e-9) * float(SAMPLES_A_SIDE);
    result = packFloat(hasHistograms ? texelFetch(histograms, ivec2(bin / 4, layer), 0)[bin % 4] / whole : 0.0);
    return;
  }
  ivec2 block = ivec2((index - FIRST_BLOCK) % BLOCKS, (index - FIRST_BLOCK) / BLOCKS);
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
