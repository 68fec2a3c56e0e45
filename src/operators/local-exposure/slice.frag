// The base layer: the mean of the nearby pixels that are about as bright as this one.
uniform sampler2D grid;
uniform sampler2D halfLuminance;
uniform float blurBlend;

vec3 sliceAt(const in vec2 place, const in float tile) {
  return texture(grid, (place + vec2(0.0, tile * cells.y)) / (cells * vec2(1.0, TILES))).rgb;
}

void main() {
  // Below this share of its surroundings, a pixel is a speck on a region rather than part of one.
  const float LEAST_SUPPORT = 0.04;
  // In stops. Keeps stars on black from being lifted without end.
  const float LONGEST_PULL = 3.0;

  float lum = IS_FINAL == 1 ? pixelLuminance(ivec2(gl_FragCoord.xy)) : texture(halfLuminance, gridUv).r;
  float own = tileOf(lum);
  float tile = min(floor(own), float(TILES - 2));
  float above = own - tile;
  vec2 place = clamp(frameUv * cells, vec2(0.5), cells - 0.5);
  vec3 lower = sliceAt(place, tile);
  vec3 upper = sliceAt(place, tile + 1.0);
  float support = mix(lower.y, upper.y, above);
  float shift = mix(lower.x - above * lower.y, upper.x + (1.0 - above) * upper.y, above) / (support + 0.005);

  // The wide blur would draw a halo on any region beside a bright one, so only specks take it.
  float blend = blurBlend * (1.0 - smoothstep(0.0, LEAST_SUPPORT, support));
  float adaptation = lum * exp2(mix(shift, clamp(lower.z - own, -LONGEST_PULL, LONGEST_PULL), blend));
  result = IS_FINAL == 1 ? adaptationResult(adaptation, min(support, 1.0)) : vec4(min(adaptation, HALF_MAX));
}
