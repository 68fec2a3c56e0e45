// The mean luminance of a square of pixels.
uniform int cellPixels;

void main() {
#if SINGLE
  result = vec4(pixelLuminance(ivec2(ownTexel)));
#else
  ivec2 corner = ivec2(ownTexel) * cellPixels;
  float sum = 0.0;
  for (int y = 0; y < cellPixels; y++) {
    for (int x = 0; x < cellPixels; x++) sum += pixelLuminance(corner + ivec2(x, y));
  }
  result = vec4(sum / float(cellPixels * cellPixels));
#endif
}
