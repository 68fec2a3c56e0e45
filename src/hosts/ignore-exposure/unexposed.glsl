// Goes into a game's own material.
uniform highp sampler2D stmExposure;
uniform highp float stmShare;

// The light that the coming exposure will bring back to `light`. It stays inside a half float.
highp vec3 stmUnexposed(const in highp vec3 light) {
  highp float exposure = texture(stmExposure, vec2(0.5)).a;
  return min(light * pow(exposure, -stmShare), 60000.0);
}
