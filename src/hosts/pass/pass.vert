varying vec2 vUv;

void main() {
  // The first three vertices make one triangle that covers the frame, and the others collapse.
  vUv = gl_VertexID < 3 ? 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) : position.xy;
  gl_Position = vec4(2.0 * vUv - 1.0, 0.0, 1.0);
}
