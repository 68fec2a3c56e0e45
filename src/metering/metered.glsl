// The meter's state: one packed float a texel, in the order that adapt.frag writes them.
uniform sampler2D meterState;

// What the eye is adapted to, in scene units.
struct Metered {
  float average;
  float low;
  float high;
  // The luminance that automatic exposure shows at the key.
  float anchor;
  // Multiplies scene units so that middle grey is 0.18. Includes key, limits and compensation.
  float exposure;
  // The `exposure` option alone, as a factor.
  float compensation;
};

Metered readMeter() {
  return Metered(
    unpackFloat(meterState, 0), unpackFloat(meterState, 1), unpackFloat(meterState, 2),
    unpackFloat(meterState, 3), unpackFloat(meterState, 4), unpackFloat(meterState, 8)
  );
}

// The key for an average luminance in cd/m² (Krawczyk et al. 2005; Tóth and Szirmay-Kalos, section 4).
float krawczykKey(const in float luminance) {
  return 1.03 - 2.0 / (2.0 + log(luminance + 1.0) / log(10.0));
}
