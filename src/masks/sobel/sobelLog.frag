// The gradient of log luminance, in stops over four pixels, so scene units do not matter.
// A bilinear tap on each corner of the cell gives Sobel's (1, 2, 1) weights in four taps.
uniform sampler2D source;
// From the cell's centre to a corner.
uniform vec2 reach;
uniform float cellsInFourPixels;

float at(const in float x, const in float y) {
  return texture(source, gridUv + reach * vec2(x, y)).r + DARKEST;
}

void main() {
  vec2 diagonals = log2(vec2(at(1.0, 1.0) / at(-1.0, -1.0), at(1.0, -1.0) / at(-1.0, 1.0)));
  result = vec4(length(diagonals) * sqrt(0.5) * cellsInFourPixels);
}
