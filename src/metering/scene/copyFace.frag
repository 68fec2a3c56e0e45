#include "../../gpu/prelude.glsl"

uniform sampler2D face;

void main() {
  result = texelFetch(face, ivec2(ownTexel) % textureSize(face, 0), 0);
}
