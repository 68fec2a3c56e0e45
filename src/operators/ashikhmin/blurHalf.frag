// Two near-Gaussian blurs from the same five taps: red takes `shares.x` of the diagonals, green `shares.y`.
uniform sampler2D source;
uniform vec2 offset;
uniform vec2 shares;

void main() {
  result = vec4(mix(texture(source, vUv).rr, diagonalMean(source, vUv, offset).rr, shares), 0.0, 1.0);
}
