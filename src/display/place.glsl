uniform vec2 inputSize;
uniform vec2 perGrid;

// A uv of the frame as (uv of the grid, view). The view is -1 where there is none.
vec3 placeOf(const in vec2 uv) {
#if STM_SPLIT
  int view = viewAt(uv * inputSize);
  return vec3((uv * inputSize - rectOf(view).xy) * perGrid, float(view));
#else
  return vec3(uv * (inputSize * perGrid), 0.0);
#endif
}

// Reads a texture that covers the grid.
vec4 tapAt(const in sampler2D map, const in vec3 place) {
#if STM_SPLIT
  return texture(map, uvInPart(map, place.xy, int(place.z)));
#else
  return texture(map, place.xy);
#endif
}
