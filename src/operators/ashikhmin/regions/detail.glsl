// The mean of sin(a - b) over all pairs of pixels from two neighbourhoods: their difference where that is small, and less
// where it is large. It is linear in how much of each side of an edge they hold, so an edge gets almost no halo.
float lead(const in vec2 a, const in vec2 b) {
  return a.y * b.x - a.x * b.y;
}

vec2 arrowOf(const in vec4 entry) {
  return entry.zw * inversesqrt(max(dot(entry.zw, entry.zw), 1.0));
}

// Detail saturates and never falls back, so the pixels of a thin line keep their order. Toward the mid-tones it has `room`.
float limited(const in float stops, const in float room) {
  const float FURTHEST = 1.6;
  float most = stops < 0.0 ? room : min(2.0 * room, FURTHEST);
  return stops * most * inversesqrt(most * most + stops * stops);
}

// The stops by which a pixel stands out from its blown region. `cell` is from regions.frag.
float cheapDetail(const in vec4 cell, const in float level) {
  vec4 entry = curveAt(level);
  return limited(lead(arrowOf(entry), cell.xy), entry.y);
}

// The same for its dark region, which the mask does not refine.
float sharedDetail(const in vec4 cell, const in float level) {
  vec4 entry = entryAt(level, 1);
  return -limited(lead(entry.zw, cell.xy), entry.y);
}
