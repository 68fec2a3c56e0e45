#include "../gpu/views.glsl"

// The frame's size over the grid's. Here the views too are in shares of the frame.
uniform vec2 gridShare;

// A uv of the frame as (uv of the grid, view). The view is -1 where there is none.
vec3 placeOf(const in vec2 uv) {
#if STM_SPLIT
  int view = viewAt(uv, STM_SPLIT);
  return vec3((uv - rectOf(view, STM_SPLIT).xy) * gridShare, float(view));
#else
  return vec3(uv * gridShare, 0.0);
#endif
}

// Reads a texture that covers the grid.
vec4 tapAt(const in sampler2D map, const in vec3 place) {
#if STM_SPLIT
  return texture(map, uvInPart(map, place.xy, int(place.z), STM_SPLIT));
#else
  return texture(map, place.xy);
#endif
}
