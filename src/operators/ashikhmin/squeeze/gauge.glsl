// What the squeeze needs to know of the frame. All stops are over middle grey.
// If not, the highlights of a daylit frame are assumed.
uniform bool readsFrame;

// (how surely some region is blown, that times a quarter of the stops of its top, how much light paint is in view, 0).
vec4 gaugeAt(const in float exposure) {
  // Shares of the frame: a few small lamps, and a small window.
  const vec2 AREA = vec2(0.003, 0.02);
  // Most of a region lies under its mean plus its deviation. More spread than this is lights, which are meant to be white.
  const float WIDEST = 2.0;
  // What is blown must be worth this share of the light surfaces that fall with it, so a caption does not dim a field of snow.
  // The second is for what is white with nothing to lose, so the core of a lamp does not turn its glow beige.
  const vec2 FORFEIT = vec2(0.08, 0.45);
  // Shares of the frame that are flat and light.
  const vec2 PAINT = vec2(0.08, 0.3);
  const float DAYLIT_TOP = 3.5;

  vec3 moments = vec3(0.0);
  // (light surfaces, the flat ones among them, all that is white).
  vec3 others = vec3(0.0);
  float first = FIRST_BIN_STOP + log2(exposure / MIDDLE_GREY);
  for (int i = 0; i < BIN_TEXELS; i++) {
    vec4 stops = first + (4.0 * float(i) + vec4(0.0, 1.0, 2.0, 3.0)) / BINS_A_STOP;
    vec4 white = smoothstep(curveLimits.x, curveLimits.y, stops);
    vec4 shares = binsAt(HIGHLIGHT_LAYER, i) * white;
    moments += vec3(dot(shares, vec4(1.0)), dot(shares, stops), dot(shares * stops, stops));
    // As under ACES, where white paint is at 2.5.
    vec4 tones = 2.0 + (stops - curveLimits.z) / curveLimits.w;
    vec4 every = binsAt(BRIGHTNESS_LAYER, i);
    vec4 underWhite = 1.0 - smoothstep(2.2, 3.0, tones);
    others.z += dot(every, white);
    others.x += dot(every * underWhite, smoothstep(0.5, 2.0, tones));
    others.y += dot(max(every - binsAt(CONTENT_LAYER, i), 0.0) * underWhite, smoothstep(-0.8, 0.4, tones));
  }
  vec2 means = moments.yz / max(moments.x, 1e-9);
  float deviation = min(sqrt(max(means.y - means.x * means.x, 0.0)), WIDEST);
  float sureness = smoothstep(AREA.x, AREA.y, moments.x) * smoothstep(0.0, dot(FORFEIT, vec2(others.x, max(others.z - moments.x, 0.0))) + 1e-6, moments.x);
  if (!readsFrame) return vec4(1.0, DAYLIT_TOP / 4.0, 1.0, 0.0);
  return vec4(sureness, sureness * (means.x + deviation) / 4.0, smoothstep(PAINT.x, PAINT.y, others.y), 0.0);
}

float gaugeResult(const in vec4 gauge) {
  return blownScale(squeezeOf(gauge));
}
