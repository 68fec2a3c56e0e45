// Each view's (x, y, width, height). `count` is a constant, so views that do not exist cost nothing.
uniform vec4 viewRects[4];

// The view that holds a position, or -1.
int viewAt(const in vec2 position, const in int count) {
  int found = -1;
  for (int i = 0; i < count; i++) {
    vec2 within = position - viewRects[i].xy;
    vec2 room = min(within, viewRects[i].zw - within);
    found = min(room.x, room.y) > 0.0 ? i : found;
  }
  return found;
}

// Indexing by a variable is slow on many drivers.
vec4 rectOf(const in int index, const in int count) {
  vec4 rect = viewRects[0];
  for (int i = 1; i < count; i++) rect = index == i ? viewRects[i] : rect;
  return rect;
}

// One view's uv in a texture that has a part for each. Filtering stops at that part's border.
vec2 uvInPart(const in sampler2D map, const in vec2 uv, const in int index, const in int count) {
  float margin = 0.5 * float(count) / float(textureSize(map, 0).x);
  return vec2((float(index) + clamp(uv.x, margin, 1.0 - margin)) * (1.0 / float(count)), uv.y);
}
