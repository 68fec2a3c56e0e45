// The frame in stops, at the low resolution that the grid is filled from.
uniform vec2 reach;

void main() {
  result = vec4(tileOf(usableLuminance(diagonalMean(frameColor, vUv, reach).rgb)));
}
