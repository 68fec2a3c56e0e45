// The meter's state: one packed float a texel, in the order that adapt.frag writes them.
uniform sampler2D meterState;

// Texels 0 to 4 and 8 are those of `Metered`. 5 to 7 are this frame's average, low and high.
#define STATE_FRAME 5
#define STATE_HAS_LIGHT 9
// Stops that adaptation has yet to go.
#define STATE_UNSETTLED 10
// What the operator makes of its gauge, and the four values of that: see `Gauge`.
#define STATE_GAUGE_RESULT 11
#define STATE_GAUGE 12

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
    unpackFloat(meterState, 0), unpackFloat(meterState, 1), unpackFloat(meterState, 2),
    unpackFloat(meterState, 3), unpackFloat(meterState, 4), unpackFloat(meterState, 8)
  );
}

// The key for an average luminance in cd/m² (Krawczyk et al. 2005; Tóth and Szirmay-Kalos, section 4).
float krawczykKey(const in float luminance) {
  return 1.03 - 2.0 / (2.0 + log(luminance + 1.0) / log(10.0));
}

vec4 readGauge() {
  return vec4(
    unpackFloat(meterState, STATE_GAUGE), unpackFloat(meterState, STATE_GAUGE + 1),
    unpackFloat(meterState, STATE_GAUGE + 2), unpackFloat(meterState, STATE_GAUGE + 3)
  );
}
