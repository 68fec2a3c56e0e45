#include "../../gpu/prelude.glsl"

uniform sampler2D source;

void main() {
  result = gridTap(source, vUv);
}
