// Reads cells.frag's result for the Sobel mask. The cheap estimate loses texture as far as a cell's arrows differ.
vec3 guideAt(const in sampler2D guide, const in vec2 uv) {
  // Stops for a deviation of the arrows of 1.
  const float SPREAD = 3.0;
  // Too little for the default threshold. Others then find edges outside the blown regions too, after those inside.
  const float ELSEWHERE = 0.02;
  vec4 cell = gridTap(guide, uv);
  return vec3(cell.w, SPREAD * sqrt(max(cell.z - dot(cell.xy, cell.xy), 0.0)), clamp(cell.z, ELSEWHERE, 1.0));
}
