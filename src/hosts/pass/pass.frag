varying vec2 vUv;

void main() {
  gl_FragColor = toneMap(vUv);
  gl_FragColor.a = clamp(gl_FragColor.a, 0.0, 1.0);
  // Encodes only when the pass is last and draws to the canvas.
  #include <colorspace_fragment>
}
