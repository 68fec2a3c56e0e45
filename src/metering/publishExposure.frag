#include "../frame/chunks/metered.glsl"
#include "../frame/state/meterSlots.ts"
#include "../gpu/prelude.glsl"

// The texel of `effect.exposureTexture`: the exposure of this frame in colour, and in alpha the best guess at the next one's.
uniform float gameExposure;

void main() {
  result = vec4(vec3(meterValue(METER_EXPOSURE) / gameExposure), meterValue(METER_NEXT_EXPOSURE));
}
