// Tabulates the operator's curve: a row for each power of two, the mantissa across. See table.glsl.
uniform float contrast;
uniform float headroom;

// Gives a highlight back what the curve took from it, as far as the display has room. Mid-tones stay as they are.
float withHeadroom(const in float shown, const in float exposed) {
  return shown * clamp(exposed / (shown + DARKEST), 1.0, pow(headroom, smoothstep(-1.6, -0.4, log2(shown + DARKEST))));
}

// (display luminance, slope on log axes).
vec2 curveAndSlope(const in float adaptation, const in Metered scene, const in bool usesHeadroom) {
  const float STEP = 0.25;
  vec2 shown = vec2(toneCurve(adaptation, scene), toneCurve(adaptation * exp2(STEP), scene));
  vec2 stops = contrast * log2(max(shown, 0.0) / MIDDLE_GREY + 1e-12);
  if (usesHeadroom) {
    shown = MIDDLE_GREY * exp2(stops);
    float exposed = adaptation * scene.exposure;
    stops = log2(vec2(withHeadroom(shown.x, exposed), withHeadroom(shown.y, exposed * exp2(STEP))) / MIDDLE_GREY + 1e-30);
  }
  return vec2(MIDDLE_GREY * exp2(stops.x), min((stops.y - stops.x) / STEP, 2.0));
}

void main() {
  Metered scene = readMeter();
  float adaptation = exp2(floor(ownTexel.y) + FIRST_STOP) * (1.0 + vUv.x);
  vec2 curve = curveAndSlope(adaptation, scene, headroom > 1.0);
  float squeezed = log2(adaptation * scene.exposure / (curve.x + DARKEST));
  // The mask follows this one, and so moves neither with adaptation nor with headroom.
  float settledSlope = curveAndSlope(adaptation * unpackFloat(meterState, STATE_BEHIND), scene, false).y;
  result = vec4(sanitized(vec3(curve, curve.x > MIDDLE_GREY ? squeezed : 0.0)), sanitized(vec3(settledSlope)).r);
}
