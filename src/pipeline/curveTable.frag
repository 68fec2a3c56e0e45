// Tabulates the operator's curve: a row for each power of two, the mantissa across.
uniform float contrast;

void main() {
  float adaptation = exp2(floor(gl_FragCoord.y) + float(FIRST_STOP)) * (1.0 + vUv.x);
  float display = max(toneCurve(adaptation, readMeter()), 0.0);
  display = MIDDLE_GREY * pow(display / MIDDLE_GREY + 1e-12, contrast);
  result = vec4(sanitized(vec3(display)), 1.0);
}
