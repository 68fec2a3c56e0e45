// Above 1 while the picture would still change by itself.
uniform sampler2D easing;
uniform bool hasEasing;
uniform sampler2D trail;
uniform bool hasTrail;

void main() {
  // Each is about half a level of 255: in stops, and in exposed luminance on black.
  const float UNSEEN_STOPS = 0.01;
  const float UNSEEN_LIGHT = 0.0002;
  float stops = max(meterValue(METER_UNSETTLED), hasEasing ? unpackFloat(easing, 0) : 0.0);
  float light = hasTrail ? texelFetch(trail, ivec2(0), 0).y : 0.0;
  result = packFloat(max(stops / UNSEEN_STOPS, light / UNSEEN_LIGHT));
}
