// Goes into a game's own material.
uniform highp sampler2D stmExposure;
uniform highp float stmShare;
uniform highp float stmSeenMark;

// The light that the coming exposure will bring back to `light`. It stays inside a half float.
highp vec3 stmUnexposed(const in highp vec3 light) {
  highp float exposure = texture(stmExposure, vec2(0.5)).a;
  return min(light * pow(exposure, -stmShare), 60000.0);
}

// What a lit material adds to its alpha: from none where it mostly reflects, to all where it mostly emits.
highp float stmMarkFor(const in highp vec3 emitted, const in highp vec3 whole) {
  return stmSeenMark * smoothstep(0.4, 0.85, dot(emitted, vec3(1.0)) / (dot(whole, vec3(1.0)) + 1e-9));
}
