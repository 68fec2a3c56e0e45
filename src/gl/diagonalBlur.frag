uniform sampler2D source;
uniform vec2 offset;

void main() {
  result = diagonalMean(source, vUv, offset);
}
