// The importance above which cells are marked, from the frame's own histogram or maximum.
uniform sampler2D measurement;
uniform float share;

void main() {
#if PERCENTILE
  vec4 band = vec4(min(share, 0.999));
  float threshold = exp2(bandMeans(measurement, histogramTotal(measurement), band, band + 0.001).x);
  result = packFloat(share >= 1.0 ? HALF_MAX : threshold);
#else
  result = packFloat(share * texelFetch(measurement, ivec2(0), 0).y);
#endif
}
