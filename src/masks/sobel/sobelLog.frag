// The gradient of log luminance, in stops over four pixels, so scene units do not matter.
// A bilinear tap on each corner of the cell gives Sobel's (1, 2, 1) weights in four taps.
uniform sampler2D source;
// From the cell's centre to a corner.
uniform vec2 reach;
// For the cell's size, and the operator's sensitivity.
uniform float gain;

void main() {
  vec3 a = guideAt(source, gridUv + reach);
  vec3 b = guideAt(source, gridUv - reach);
  vec3 c = guideAt(source, gridUv + vec2(reach.x, -reach.y));
  vec3 d = guideAt(source, gridUv - vec2(reach.x, -reach.y));
  float edge = length(vec2(a.x - b.x, c.x - d.x)) * sqrt(0.5);
  vec3 most = max(max(a, b), max(c, d));
  result = vec4(gain * max(edge, most.y) * most.z);
}
