// A near-Gaussian blur from five taps, in which the diagonal ones have `share` of the weight.
uniform sampler2D source;
uniform vec2 offset;
uniform float share;

void main() {
  result = vec4(mix(texture(source, vUv).r, diagonalMean(source, vUv, offset).r, share));
}
