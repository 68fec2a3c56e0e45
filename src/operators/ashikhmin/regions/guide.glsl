// Reads cells.frag's result for the Sobel mask.
uniform sampler2D cells;
uniform sampler2D estimates;

vec2 guideAt(const in sampler2D guide, const in vec2 uv) {
  // Stops for a deviation of the arrows of 1.
  const float SPREAD = 5.0;
  vec4 cell = gridTap(guide, uv);
  return vec2(cell.w, SPREAD * sqrt(max(cell.z - dot(cell.xy, cell.xy), 0.0)));
}

// An edge matters as far as the cheap estimate loses the texture of the cell's own pixels: see edges.frag.
float edgeWeight() {
  // The loss at which it counts in full.
  const float LOSS = 0.55;
  // Too little for the default threshold. Others then find edges outside the blown regions too, after those inside.
  const float ELSEWHERE = 0.02;
  const float MOST = 2.0;
  vec4 own = gridTexel(cells, ivec2(gridUv * vec2(cellsOf(cells))));
  float lost = own.z * unpackFloat(meterState, STATE_GAUGE_RESULT) - dot(own.xy, gridTap(estimates, gridUv).xy);
  return clamp(lost / LOSS, ELSEWHERE, MOST);
}
