// For each cell, the arrow whose cross product with a pixel's is that pixel's detail, in stops. It is the mean arrow
// round the cell, turned back by as much as the cell stands out from ever wider regions.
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
  vec3 near = diagonalMean(level0, 0.75).xyz;
  vec2 wider = spline(level1);
  float coarse = bandWeights.x * lead(near.xy, wider);
#if PART == 0
  // A lamp with no blown region round it is given back some of the squeeze: (for its arrows' variance, up to this share).
  const vec2 LONE = vec2(1.2, 0.25);
  coarse += LONE.x * (near.z - dot(near.xy, near.xy)) * (1.0 - smoothstep(0.0, LONE.y, length(wider)));
#endif
#if LEVELS > 2
  vec2 inner = wider;
  wider = spline(level2);
  coarse += bandWeights.y * lead(inner, wider);
#endif
#if LEVELS > 3
  coarse += bandWeights.z * lead(wider, spline(level3));
#endif
#if PART
  float scale = darkScale();
#else
  float scale = unpackFloat(meterState, STATE_GAUGE_RESULT);
  // What `detail` adds in any tone is fine contrast alone.
  vec2 gains = blownGains(squeezeOf(readGauge()));
  coarse *= 1.0 - gains.y / max(gains.x, 1e-6);
#endif
  // Over the mean square length, a region's pixels get all of `coarse` however few they are. The least calms a lone one.
  const float LEAST = 0.02;
  result = vec4(scale * (near.xy + coarse / (near.z + LEAST) * vec2(near.y, -near.x)), 0.0, 0.0);
}
