#include "../state/meterSlots.ts"
#include "../../gpu/prelude.glsl"
#include "light.glsl"

// The meter's state: meterSlots.ts lists what it holds.
uniform sampler2D meterState;

float meterValue(const in int slot) {
  return unpackFloat(meterState, slot);
}

// What the eye is adapted to, in scene units. Some Adreno drivers give members half precision unless told otherwise.
struct Metered {
  highp float average;
  highp float low;
  highp float high;
  // The luminance that automatic exposure shows at the key.
  highp float anchor;
  // Multiplies scene units so that middle grey is 0.18. Includes key, limits and compensation.
  highp float exposure;
  // The `exposure` option alone, as a factor.
  highp float compensation;
};

Metered readMeter() {
  return Metered(
    meterValue(METER_AVERAGE), meterValue(METER_LOW), meterValue(METER_HIGH),
    meterValue(METER_ANCHOR), meterValue(METER_EXPOSURE), meterValue(METER_COMPENSATION)
  );
}

// The key for an average luminance in cd/m² (Krawczyk et al. 2005; Tóth and Szirmay-Kalos, section 4).
float krawczykKey(const in float luminance) {
  return 1.03 - 2.0 / (2.0 + log(luminance + 1.0) / log(10.0));
}
