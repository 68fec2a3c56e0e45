// Bins one row of samples. Gathering needs no float blending, which many phones lack.
uniform sampler2D source;

void main() {
  vec4 bins = 4.0 * floor(gl_FragCoord.x) + vec4(0.0, 1.0, 2.0, 3.0);
  result = vec4(0.0);
  for (int i = 0; i < SAMPLES_A_SIDE; i++) {
    vec3 entry = texture(source, vec2((float(i) + 0.5) / float(SAMPLES_A_SIDE), vUv.y)).rgb;
    // Shared between two bins, so that the histogram changes smoothly with the value.
    result += entry.b * max(1.0 - abs(bins - (round(entry.r * 255.0) + entry.g)), 0.0);
  }
}
