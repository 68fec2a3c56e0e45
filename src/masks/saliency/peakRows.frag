#include "../../gpu/prelude.glsl"

// For one row of one tile, in three texels: its highest value, and the sums of its local maxima and their squares.
uniform sampler2D maps;
uniform ivec2 tileSize;

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy);
  ivec2 first = ivec2(texel.x / 3, texel.y / tileSize.y) * tileSize;
  ivec2 last = first + tileSize - 1;
  vec4 highest = vec4(0.0);
  vec4 sum = vec4(0.0);
  vec4 left = vec4(0.0);
  vec4 own = texelFetch(maps, ivec2(first.x, texel.y), 0);
  for (int x = first.x; x <= last.x; x++) {
    vec4 right = texelFetch(maps, ivec2(min(x + 1, last.x), texel.y), 0);
    vec4 below = texelFetch(maps, ivec2(x, max(texel.y - 1, first.y)), 0) * float(texel.y > first.y);
    vec4 above = texelFetch(maps, ivec2(x, min(texel.y + 1, last.y)), 0);
    // Strict on two sides, so that a plateau counts once.
    vec4 peak = own * vec4(greaterThan(own, max(left, below))) * step(max(right, above), own);
    highest = max(highest, own);
    sum += texel.x % 3 == 1 ? peak : peak * peak;
    left = own;
    own = right;
  }
  result = texel.x % 3 == 0 ? highest : sum;
}
