#include "../../../gpu/prelude.glsl"

// A cubic B-spline in four bilinear taps (Sigg and Hadwiger 2005). Plain bilinear would show the cells.
vec4 spline(const in sampler2D map) {
  vec2 texel = texelOf(map);
  vec2 place = vUv / texel - 0.5;
  vec2 past = fract(place);
  vec2 ahead = 1.0 - past;
  vec2 second = 2.0 / 3.0 - 0.5 * past * past * (2.0 - past);
  vec2 share = ahead * ahead * ahead / 6.0 + second;
  vec2 low = (floor(place) - 0.5 + second / share) * texel;
  vec2 high = (floor(place) + 1.5 + past * past * past / (6.0 - 6.0 * share)) * texel;
  vec4 upper = mix(gridTap(map, high), gridTap(map, vec2(low.x, high.y)), share.x);
  return mix(upper, mix(gridTap(map, vec2(high.x, low.y)), gridTap(map, low), share.x), share.y);
}
