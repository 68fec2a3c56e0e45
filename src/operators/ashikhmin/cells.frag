// The mean of a cell's brightness in stops, and of its square. Both filter, so any blur of them still gives a variance.

// The brightness of a quarter, or -1 if it holds a bad or overflowed pixel.
float quarter(const in float x, const in float y) {
  vec3 color = frameTap(floor((4.0 * ownTexel + vec2(x, y)) * pixelScale + 0.25)).rgb;
  return floatBitsToUint(luminanceOf(color)) < 0x477f0000u ? brightnessOf(color) : -1.0;
}

void main() {
  vec4 quarters = vec4(quarter(-1.0, -1.0), quarter(1.0, -1.0), quarter(-1.0, 1.0), quarter(1.0, 1.0));
  vec4 usable = step(0.0, quarters);
  // A bad quarter takes the brightest one's place, so a stray pixel makes no edge.
  quarters = mix(vec4(max(max(peakOf(quarters.xyz), quarters.w), 0.0)), quarters, usable);
  float origin = stopsOrigin();
  vec4 stops = vec4(stopsAt(quarters.x, origin), stopsAt(quarters.y, origin), stopsAt(quarters.z, origin), stopsAt(quarters.w, origin));
  result = 0.25 * vec4(dot(stops, vec4(1.0)), dot(stops, stops), 0.0, 0.0);
}
