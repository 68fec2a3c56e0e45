#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"

// Joins one more source to those before it. Each is in units of its own threshold.
uniform sampler2D earlier;
uniform sampler2D source;
uniform float threshold;
uniform bool isFirst;
uniform bool intersects;

void main() {
  float added = min(gridTap(source, vUv).r / max(threshold, 1e-4), HALF_MAX);
  float before = isFirst ? added : gridTap(earlier, vUv).r;
  result = vec4(intersects ? min(before, added) : max(before, added));
}
