#include "../frame/chunks/metered.glsl"
#include "../frame/state/meterSlots.ts"
#include "../gpu/prelude.glsl"

// Above 1 while the picture would still change by itself.
uniform sampler2D trail;
uniform bool hasTrail;

void main() {
  // Each is about half a level of 255: in stops, and in exposed luminance on black.
  const float UNSEEN_STOPS = 0.01;
  const float UNSEEN_LIGHT = 0.0002;
  float stops = meterValue(METER_UNSETTLED);
  float light = hasTrail ? texelFetch(trail, ivec2(0), 0).y : 0.0;
  result = packFloat(max(stops / UNSEEN_STOPS, light / UNSEEN_LIGHT));
}
