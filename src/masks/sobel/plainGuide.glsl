// (stops of luminance, stops of contrast that are too fine to show as a gradient, how much an edge matters here).
vec3 guideAt(const in sampler2D guide, const in vec2 uv) {
  return vec3(log2(gridTap(guide, uv).r + DARKEST), 0.0, 1.0);
}
