#include "../../frame/chunks/estimate.glsl"
#include "../../frame/chunks/light.glsl"
#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"
#include "grid.glsl"

// The base layer: the mean of the nearby pixels that are about as bright as this one.
uniform sampler2D grid;
uniform float blurBlend;

vec3 sliceAt(const in vec2 place, const in float tile) {
  return gridTap(grid, (place + vec2(0.0, tile * cells.y)) / (cells * vec2(1.0, TILES))).rgb;
}

// Returns (the base luminance, the share of the surroundings that it came from).
vec2 baseOf(const in float lum) {
  // Below this share of its surroundings, a pixel is a speck on a region rather than part of one.
  const float LEAST_SUPPORT = 0.1;
  // The pixel's own weight, so that with no like neighbour it is its own base.
  const float OWN_WEIGHT = 0.02;
  // In stops. Keeps stars on black from being lifted without end.
  const float LONGEST_PULL = 2.0;

  float own = tileOf(lum);
  float tile = min(floor(own), float(TILES - 2));
  float above = own - tile;
  vec2 place = clamp(frameUv * cells, vec2(0.5), cells - 0.5);
  vec3 lower = sliceAt(place, tile);
  vec3 upper = sliceAt(place, tile + 1.0);
  float support = mix(lower.y, upper.y, above);
  float shift = mix(lower.x - above * lower.y, upper.x + (1.0 - above) * upper.y, above) / (support + OWN_WEIGHT);

  // The wide blur would draw a halo on any region beside a bright one, so only specks take it.
  float blend = blurBlend * (1.0 - smoothstep(0.0, LEAST_SUPPORT, support));
  float pull = clamp(lower.z - own, -LONGEST_PULL, LONGEST_PULL);
  return vec2(min(lum * exp2(mix(shift, pull, blend)), HALF_MAX), min(support, 1.0));
}

void main() {
#if IS_FINAL
  vec2 base = baseOf(pixelLuminance(ivec2(ownTexel)));
  result = adaptationResult(base.x, base.y);
#else
  // A thin line has a base of its own, which this resolution cannot hold. Blue tells the mask of it.
  float lowest = HALF_MAX;
  float highest = DARKEST;
  float sum = 0.0;
  for (int i = 0; i < 4; i++) {
    float lum = pixelLuminance(ivec2(gridUv * gridSize + pixelScale * (vec2(i % 2, i / 2) - 0.5)));
    lowest = min(lowest, lum);
    highest = max(highest, lum);
    sum += lum;
  }
  result = vec4(baseOf(sum / 4.0).x, 0.0, 0.5 * log2(highest / max(lowest, DARKEST)), 1.0);
#endif
}
