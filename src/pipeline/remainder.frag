// Above 1 while the picture would still change by itself.
uniform sampler2D trail;
uniform bool hasTrail;

void main() {
  // Each is about half a level of 255: in stops, and in exposed luminance on black.
  const vec2 UNSEEN = vec2(0.01, 0.0002);
  vec2 left = vec2(unpackFloat(meterState, STATE_UNSETTLED), hasTrail ? texelFetch(trail, ivec2(0), 0).y : 0.0) / UNSEEN;
  result = packFloat(max(left.x, left.y));
}
