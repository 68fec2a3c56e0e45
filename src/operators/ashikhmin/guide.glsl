// Reads grow.frag's cells for the Sobel mask.
uniform sampler2D curveTable;

vec2 guideAt(const in sampler2D guide, const in vec2 uv) {
  vec2 texel = gridTap(guide, uv).ba;
  return vec2(8.0 * log2(texel.x + DARKEST), 1.2 * texel.y);
}

// A wrong adaptation shows as far as detail is put back there. The eye's settled state decides,
// so that being dazzled costs no time.
float edgeWeight(const in float stops) {
  return detailExponent(curveAt(curveTable, exp2(stops)).w);
}
