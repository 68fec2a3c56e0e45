#include "../../frame/chunks/light.glsl"
#include "../../frame/chunks/metered.glsl"
#include "../../gpu/color.glsl"

// The key, or 0 for Krawczyk's.
uniform float reinhardKey;

float keyOf(const in Metered scene) {
  return reinhardKey > 0.0 ? reinhardKey : krawczykKey(scene.average * luminanceScale);
}

// Multiplies scene units so that the average lands on the key.
float relativeScale(const in Metered scene) {
  return scene.exposure * keyOf(scene) / MIDDLE_GREY;
}
