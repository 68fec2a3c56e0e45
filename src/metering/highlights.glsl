// Whether highlights are measured. If not, those of a daylit frame are assumed.
uniform bool measuresHighlights;
uniform sampler2D highlightHistogram;

// At an exposure: (how surely some region is blown, that times the stops by which it is).
vec2 blownAt(const in float exposure) {
  // In stops over middle grey. White paint is at 2.5, and a film curve has little left to show from the second on.
  const vec2 BLOWN = vec2(2.8, 4.0);
  const float WHITE = 2.5;
  // Shares of the frame: a few small lamps, and a small window.
  const vec2 AREA = vec2(0.003, 0.02);
  // Most of a region lies under its mean plus its deviation. More spread than this is lights, which are meant to be white.
  const float WIDEST = 2.0;
  const float DAYLIT_EXCESS = 1.5;

  vec3 moments = vec3(0.0);
  float first = FIRST_BIN_STOP + log2(exposure / MIDDLE_GREY);
  for (int i = 0; i < BIN_TEXELS; i++) {
    vec4 stops = first + (4.0 * float(i) + vec4(0.0, 1.0, 2.0, 3.0)) / BINS_A_STOP;
    vec4 shares = texelFetch(highlightHistogram, ivec2(i, HIGHLIGHT_LAYER), 0) * smoothstep(BLOWN.x, BLOWN.y, stops);
    moments += vec3(dot(shares, vec4(1.0)), dot(shares, stops), dot(shares * stops, stops));
  }
  vec2 means = moments.yz / max(moments.x, 1e-9);
  float top = means.x + min(sqrt(max(means.y - means.x * means.x, 0.0)), WIDEST);
  float sureness = smoothstep(AREA.x, AREA.y, moments.x / float(SAMPLES_A_SIDE));
  return measuresHighlights ? sureness * vec2(1.0, max(top - WHITE, 0.0)) : vec2(1.0, DAYLIT_EXCESS);
}
