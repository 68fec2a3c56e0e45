// Each view's (x, y, width, height) in pixels. The last is repeated to fill the list.
uniform vec4 viewRects[4];
uniform float viewCount;

bool isInside(const in vec2 position, const in vec4 rect) {
  return all(lessThan(abs(position - rect.xy - 0.5 * rect.zw), 0.5 * rect.zw));
}

// The view that holds a position in pixels, or -1.
int viewAt(const in vec2 position) {
  int found = -1;
  for (int i = 3; i >= 0; i--) found = isInside(position, viewRects[i]) ? i : found;
  return found;
}

// Indexing by a variable is slow on many drivers.
vec4 rectOf(const in int index) {
  return index < 2 ? (index < 1 ? viewRects[0] : viewRects[1]) : (index < 3 ? viewRects[2] : viewRects[3]);
}

// One view's uv in a texture that has a part for each. Filtering stops at that part's border.
vec2 uvInPart(const in sampler2D map, const in vec2 uv, const in int index) {
  float margin = 0.5 * viewCount / float(textureSize(map, 0).x);
  return vec2((float(index) + clamp(uv.x, margin, 1.0 - margin)) / viewCount, uv.y);
}
