// Tabulates the operator's curve and its slope on log axes: a row for each power of two, the mantissa across.
uniform float contrast;

void main() {
  const float STEP = 0.25;
  Metered scene = readMeter();
  float adaptation = exp2(floor(gl_FragCoord.y) + float(FIRST_STOP)) * (1.0 + vUv.x);
  vec2 display = vec2(toneCurve(adaptation, scene), toneCurve(adaptation * exp2(STEP), scene));
  vec2 stops = contrast * log2(max(display, 0.0) / MIDDLE_GREY + 1e-12);
  result = vec4(sanitized(vec3(MIDDLE_GREY * exp2(stops.x), min((stops.y - stops.x) / STEP, 2.0), 0.0)), 1.0);
}
