#include "../gpu/prelude.glsl"

// Depth starts at the far plane. This draws a nearer one over the unmarked pixels, which hides the costly passes there.
// The test then runs the same way in every pass, as Adreno's coarse early-Z needs.
uniform sampler2D mask;
uniform float cutoff;

void main() {
  if (gridTap(mask, gridUv).r > cutoff) discard;
  result = vec4(0.0);
}
