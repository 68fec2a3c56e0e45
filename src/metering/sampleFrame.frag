// One weighted histogram sample from four pixels of a cell of the frame.
uniform sampler2D weightMap;
uniform sampler2D sceneDepth;
// The depth where nothing was drawn, or -1 to keep the background.
uniform float backgroundDepth;
uniform bool ignoreTransparent;
uniform float spotRadius;

#define CENTER 1
#define SPOT 2
#define TEXTURE 3

float placeWeight(const in vec2 uv) {
  vec2 offset = uv - 0.5;
#if WEIGHTS == CENTER
  // A Gaussian with a σ of a fifth of the frame.
  return exp(-12.5 * dot(offset, offset));
#elif WEIGHTS == SPOT
  offset.x *= frameSize.x / frameSize.y;
  return 1.0 - smoothstep(0.75, 1.0, length(offset) / spotRadius);
#elif WEIGHTS == TEXTURE
  return clamp(textureLod(weightMap, uv, 0.0).r, 0.0, 1.0);
#else
  return 1.0;
#endif
}

void main() {
  float stops = 0.0;
  float total = 0.0;
  for (int i = 0; i < 4; i++) {
    vec2 uv = sampleUv(i);
    vec4 pixel = framePixel(ivec2(uv * frameSize));
    float coverage = ignoreTransparent && isFiniteValue(pixel.a) ? clamp(pixel.a, 0.0, 1.0) : 1.0;
    float luminance = luminanceOf(sanitized(pixel.rgb));
    // Black says nothing about the light, and has no logarithm.
    float weight = luminance > 0.0 ? coverage * placeWeight(uv) : 0.0;
    if (backgroundDepth >= 0.0 && textureLod(sceneDepth, uv, 0.0).r == backgroundDepth) weight = 0.0;
    stops += weight * log2(max(luminance, DARKEST) / max(coverage, 0.01));
    total += weight;
  }
  result = histogramSample(stops / max(total, 1e-9), total / 4.0);
}
