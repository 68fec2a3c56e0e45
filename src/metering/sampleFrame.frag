// One weighted histogram sample from a cell of the frame. Layer 0 is of all of it, and layer 1 of its subject.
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

float coverageOf(const in vec4 pixel) {
  return ignoreTransparent && isFiniteValue(pixel.a) ? clamp(pixel.a, 0.0, 1.0) : 1.0;
}

// The colour at a place, no longer premultiplied, and its weight.
vec4 meteredAt(const in vec2 uv) {
  vec4 pixel = framePixel(ivec2(uv * frameSize));
  float coverage = coverageOf(pixel);
  float weight = coverage * placeWeight(uv);
  if (backgroundDepth >= 0.0 && textureLod(sceneDepth, uv, 0.0).r == backgroundDepth) weight = 0.0;
  return vec4(sanitized(pixel.rgb) / max(coverage, 0.01), weight);
}

// The log mean of four pixels of the cell.
vec4 frameSample() {
  vec3 sum = vec3(0.0);
  for (int i = 0; i < 4; i++) {
    vec4 pixel = meteredAt(sampleUv(i));
    vec2 stops = log2(max(vec2(luminanceOf(pixel.rgb), brightnessOf(pixel.rgb)), DARKEST));
    // Black says nothing about the light, and has no logarithm.
    if (peakOf(pixel.rgb) > 0.0) sum += pixel.a * vec3(stops, 1.0);
  }
  vec2 mean = sum.xy / max(sum.z, 1e-9);
  return histogramSample(mean.x, sum.z / 4.0, (mean.y - mean.x) / MOST_TINT);
}

void main() {
#if SUBJECT
  if (ownLayer() == 1) {
    vec2 uv = sampleUv(0);
    result = subjectSample(uv, meteredAt(uv).a, max(coverageOf(framePixel(ivec2(uv * frameSize))), 0.01));
    return;
  }
#endif
  result = frameSample();
}
