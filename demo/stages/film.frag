// One of three's own curves, on a buffer.
uniform sampler2D picture;
uniform sampler2D exposure;
uniform bool isAutomatic;
varying vec2 vUv;

void main() {
  float gain = isAutomatic ? texture2D(exposure, vec2(0.5)).r : 1.0;
  gl_FragColor = vec4(gain * texture2D(picture, vUv).rgb, 1.0);
  #include <tonemapping_fragment>
  #include <colorspace_fragment>
}
