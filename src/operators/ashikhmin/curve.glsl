// The number of just noticeable steps up to a luminance in cd/m² (thesis eq. 3.2, with 0.4027 for its 0.04027).
float capacity(const in float candelas) {
  if (candelas < 0.0034) return candelas / 0.0014;
  if (candelas < 1.0) return 2.4483 + log(candelas / 0.0034) / 0.4027;
  if (candelas < 7.2444) return 16.563 + (candelas - 1.0) / 0.4027;
  return 32.0693 + log(candelas / 7.2444) / 0.0556;
}

// Thesis eq. 3.3. A frame of one luminance has no range, and maps to its middle.
float response(const in float candelas, const in float low, const in float high) {
  float range = capacity(high) - capacity(low);
  return range > 1e-5 ? (capacity(candelas) - capacity(low)) / range : 0.5;
}

// Like capacity, the game's curve is straight about the eye's own level and logarithmic far from it.
float gameCurve(const in float adaptation, const in Metered scene) {
  const float SLOPE = 1.1;
  const float SHADOW_BEND = 0.15;
  // Display luminance under which a toe keeps a dark backdrop dark.
  const float TOE = 0.005;
  float stops = log2(adaptation * scene.exposure / MIDDLE_GREY);
  // The further up the range reaches, the harder the bend, which leaves its top room for detail under the shoulder.
  float top = log2(scene.high * scene.exposure / scene.compensation / MIDDLE_GREY);
  float bend = stops > 0.0 ? clamp(0.39 * (top - 1.0), 0.3, 1.5) : SHADOW_BEND;
  float x = bend * abs(stops);
  float shown = MIDDLE_GREY * exp2(SLOPE * sign(stops) * log(x + sqrt(x * x + 1.0)) / bend);
  return shown * (shown + 0.25 * TOE) / (shown + TOE) * (MIDDLE_GREY + TOE) / (MIDDLE_GREY + 0.25 * TOE);
}

float toneCurve(const in float adaptation, const in Metered scene) {
  if (calibrated) return gameCurve(adaptation, scene);
  float candelas = adaptation * scene.compensation * luminanceScale;
  return response(candelas, scene.low * luminanceScale, scene.high * luminanceScale);
}
