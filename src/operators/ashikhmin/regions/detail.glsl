// The mean of sin(a - b) over all pairs of pixels from two neighbourhoods, in stops: their difference where that is small,
// and less where it is large. It is linear in how much of each side of an edge they hold, so an edge gets almost no halo.
float lead(const in vec2 a, const in vec2 b) {
  return a.y * b.x - a.x * b.y;
}

// Detail saturates and never falls back, so the pixels of a thin line keep their order.
float limited(const in float stops, const in vec4 entry) {
  float asked = detailStrength * stops;
  float room = asked < 0.0 ? entry.z : entry.w;
  return asked * room * inversesqrt(room * room + asked * asked);
}

// Each unit of `detail` past 1 adds half of any fine contrast, in any tone. Steps stay small, or edges would gain halos.
float extraDetail(const in vec4 cell, const in float level) {
  const float MOST = 0.3;
  return 0.5 * max(detailStrength - 1.0, 0.0) * clamp(curveAt(level).w - cell.w, -MOST, MOST);
}

// The stops by which a pixel stands out from its blown region. `cell` is from regions.frag.
float cheapDetail(const in vec4 cell, const in float level) {
  vec4 entry = entryAt(level, 1);
  return limited(lead(entry.xy, cell.xy) + cell.z, entry) + extraDetail(cell, level);
}

// The same for its dark region, which the mask does not refine.
float sharedDetail(const in vec4 cell, const in float level) {
  vec4 entry = entryAt(level, 2);
  return limited(lead(entry.xy, cell.xy) + cell.z, entry);
}
