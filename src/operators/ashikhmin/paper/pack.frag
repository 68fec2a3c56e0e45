// Each texel holds the luminance of a block of 2×2 pixels, of which its own is the lower left. The view has a mirrored
// margin, since a wide kernel on a mirrored frame equals the three-tap one iterated on a clamped frame.
uniform int margin;

// A frame may be narrower than the margin, so the mirror repeats.
ivec2 mirrored(const in vec2 pixel) {
  vec2 place = pixel + 0.5 - 2.0 * frameSize * floor((pixel + 0.5) / (2.0 * frameSize));
  return ivec2(frameSize - abs(frameSize - place));
}

void main() {
  ivec2 low = mirrored(floor(ownTexel) - float(margin));
  ivec2 high = mirrored(floor(ownTexel) - float(margin - 1));
  result = vec4(
    pixelLuminance(low), pixelLuminance(ivec2(high.x, low.y)), pixelLuminance(ivec2(low.x, high.y)), pixelLuminance(high)
  );
}
