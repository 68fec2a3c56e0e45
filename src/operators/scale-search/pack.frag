#include "../../gpu/prelude.glsl"

// Each texel holds the luminance of a block of 2×2 pixels, of which its own is the lower left. The view has a mirrored
// margin, since a wide kernel on a mirrored frame equals the three-tap one iterated on a clamped frame.
uniform sampler2D luminance;
uniform int margin;

// A frame may be narrower than the margin, so the mirror repeats.
ivec2 mirrored(const in vec2 centre) {
  return ivec2(frameSize - abs(frameSize - mod(centre, 2.0 * frameSize)));
}

void main() {
  ivec2 low = mirrored(ownTexel - float(margin));
  ivec2 high = mirrored(ownTexel - float(margin - 1));
  result = vec4(
    gridTexel(luminance, low).r, gridTexel(luminance, ivec2(high.x, low.y)).r,
    gridTexel(luminance, ivec2(low.x, high.y)).r, gridTexel(luminance, high).r
  );
}
