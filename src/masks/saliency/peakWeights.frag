#include "../../gpu/prelude.glsl"

// Itti's N(): scale a map to a maximum of 1, and multiply by (1 - the mean of its other peaks)².
// Writes two texels a tile: that whole factor, and the map's maximum after it.
uniform sampler2D rows;
uniform ivec2 tileSize;

void main() {
  // A map fainter than this is noise, and is not scaled up.
  const float FAINTEST = 0.02;
  ivec2 texel = ivec2(gl_FragCoord.xy);
  vec4 highest = vec4(0.0);
  vec4 sum = vec4(0.0);
  vec4 squares = vec4(0.0);
  for (int y = 0; y < tileSize.y; y++) {
    ivec2 row = ivec2(texel.x / 2 * 3, texel.y * tileSize.y + y);
    highest = max(highest, texelFetch(rows, row, 0));
    sum += texelFetch(rows, row + ivec2(1, 0), 0);
    squares += texelFetch(rows, row + ivec2(2, 0), 0);
  }
  vec4 top = max(highest, FAINTEST);
  // Peaks count by their height, which needs no threshold for the insignificant ones.
  vec4 others = max(squares - highest * highest, 0.0) / (max(sum - highest, 0.0) + top);
  vec4 promotion = 1.0 - min(others / top, 1.0);
  result = promotion * promotion / top * (texel.x % 2 == 0 ? vec4(1.0) : highest);
}
