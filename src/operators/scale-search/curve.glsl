#include "../../frame/chunks/light.glsl"
#include "../../frame/chunks/metered.glsl"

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

float toneCurve(const in float adaptation, const in Metered scene) {
  float candelas = adaptation * scene.compensation * luminanceScale;
  return response(candelas, scene.low * luminanceScale, scene.high * luminanceScale);
}
