// Reads what tableEntries.glsl has put in the curve's table.

// The stops by which local contrast may darken a light pixel, or in the table's second part, lighten a dark one.
float contrastHeadroomOf(const in vec4 entry) {
  return entry.y;
}

vec2 phasorOf(const in vec4 entry) {
  return entry.zw * inversesqrt(max(dot(entry.zw, entry.zw), 1.0));
}

// The stops by which rollOff.glsl whitens a pure colour. They are stored as the phasor's length past 1, which spares a tap.
float whiteningOf(const in vec4 entry) {
  return max(length(entry.zw) - 1.0, 0.0);
}

// For the mean phasors of two neighbourhoods, this is the mean of sin(ω · difference) over all their pairs of pixels: the
// difference where that is small, and less where it is large. So plain averaging respects edges, and they get almost no halo.
float crossProduct(const in vec2 a, const in vec2 b) {
  return a.y * b.x - a.x * b.y;
}

// Local contrast saturates and never falls back, so the pixels of a thin line keep their order.
float limited(const in float stops, const in vec4 entry) {
  // Away from the mid-tones it may go twice as far as toward them, up to this many stops. More draws light rims.
  const float FURTHEST = 1.6;
  float most = stops < 0.0 ? contrastHeadroomOf(entry) : min(2.0 * contrastHeadroomOf(entry), FURTHEST);
  return stops * most * inversesqrt(most * most + stops * stops);
}
