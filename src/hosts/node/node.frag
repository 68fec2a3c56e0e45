#include "../../gpu/prelude.glsl"

// The result is for three's nodes to read, so its rows are in their order.
void main() {
  vec2 uv = vec2(vUv.x, TOP_DOWN == 1 ? 1.0 - vUv.y : vUv.y);
  result = toneMap(uv);
  result.a = clamp(result.a, 0.0, 1.0);
}
