varying vec2 vUv;

void main() {
  vUv = position.xy;
  gl_Position = vec4(2.0 * vUv - 1.0, 0.0, 1.0);
}
