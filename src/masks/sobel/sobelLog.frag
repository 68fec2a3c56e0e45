// The gradient of log luminance, in stops over four pixels, so scene units do not matter.
// A bilinear tap on each corner of the cell gives Sobel's (1, 2, 1) weights in four taps.
// Red is luminance. Green, where there is one, is contrast too fine to show as a gradient, in stops.
uniform sampler2D source;
// From the cell's centre to a corner.
uniform vec2 reach;
// For the cell's size, and the operator's sensitivity.
uniform float gain;

vec2 at(const in float x, const in float y) {
  return texture(source, gridUv + reach * vec2(x, y)).rg;
}

void main() {
  vec4 upper = vec4(at(1.0, 1.0), at(-1.0, 1.0)) + DARKEST;
  vec4 lower = vec4(at(-1.0, -1.0), at(1.0, -1.0)) + DARKEST;
  vec2 fine = max(upper.yw, lower.yw);
  result = vec4(gain * max(length(log2(upper.xz / lower.xz)) * sqrt(0.5), max(fine.x, fine.y)));
}
