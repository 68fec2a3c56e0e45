// The lowest of some tones, softly: the mean of their weights, turned back into a tone.
#define SHARPNESS 3.0

float weightOfTone(const in float stops) {
  return exp2(SHARPNESS * (2.0 - max(stops, 0.0)));
}

float toneOfWeight(const in float weight) {
  return 2.0 - log2(weight + 1e-6) / SHARPNESS;
}
