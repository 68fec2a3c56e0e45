// For each cell: (the mean arrow round it, the stops by which it stands out from ever wider regions, its mean stops).
uniform sampler2D level0;
uniform sampler2D level1;
uniform sampler2D level2;
uniform sampler2D level3;
// How much the step to each wider level counts.
uniform vec3 bandWeights;

// A cubic B-spline in four bilinear taps (Sigg and Hadwiger 2005). Plain bilinear would show the cells.
vec2 spline(const in sampler2D map) {
  vec2 texel = texelOf(map);
  vec2 place = vUv / texel - 0.5;
  vec2 past = fract(place);
  vec2 ahead = 1.0 - past;
  vec2 second = 2.0 / 3.0 - 0.5 * past * past * (2.0 - past);
  vec2 share = ahead * ahead * ahead / 6.0 + second;
  vec2 low = (floor(place) - 0.5 + second / share) * texel;
  vec2 high = (floor(place) + 1.5 + past * past * past / (6.0 - 6.0 * share)) * texel;
  vec2 upper = mix(gridTap(map, high).xy, gridTap(map, vec2(low.x, high.y)).xy, share.x);
  return mix(upper, mix(gridTap(map, vec2(high.x, low.y)).xy, gridTap(map, low).xy, share.x), share.y);
}

void main() {
  result = diagonalMean(level0, 0.75);
  vec2 wider = spline(level1);
  result.z = bandWeights.x * lead(result.xy, wider);
#if LEVELS > 2
  vec2 inner = wider;
  wider = spline(level2);
  result.z += bandWeights.y * lead(inner, wider);
#endif
#if LEVELS > 3
  result.z += bandWeights.z * lead(wider, spline(level3));
#endif
}
