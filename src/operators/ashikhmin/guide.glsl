// Reads the pyramid's second level for the Sobel mask. An edge disturbs the cheap estimate about as far as that is blurred.
uniform sampler2D curveTable;
uniform sampler2D cells;

vec2 guideAt(const in sampler2D guide, const in vec2 uv) {
  vec2 moments = gridTap(guide, uv).rg;
  return vec2(moments.x, sqrt(max(moments.y - moments.x * moments.x, 0.0)));
}

// A wrong adaptation shows only as far as detail is put back, which the cell's own bright side decides.
float edgeWeight(const in float stops) {
  vec2 own = guideAt(cells, gridUv);
  return curveAt(curveTable, exp2(own.x + own.y) / stopsOrigin()).y;
}
