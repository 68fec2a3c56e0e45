// The widest scale before the first that would draw a halo (Reinhard et al. 2002, eq. 7 and 8).
uniform sampler2D scales[9];
uniform float sharpening;
uniform float threshold;

#define AT(scale) texture(scales[scale], gridUv).r

void main() {
  float means[9] = float[](AT(0), AT(1), AT(2), AT(3), AT(4), AT(5), AT(6), AT(7), AT(8));
#if FINE_FROM_PIXEL
  // A blur is linear in its variance at first, and scales 0 to 2 have these shares of scale 3's.
  vec3 fine = mix(vec3(pixelLuminance(ivec2(gl_FragCoord.xy))), vec3(means[3]), vec3(0.0, 0.1, 0.4));
  for (int i = 0; i < 3; i++) means[i] = fine[i];
#endif
  Metered scene = readMeter();
  // 2^φ × key / s², in scene units. It keeps dark detail from counting as an edge.
  float slack = exp2(sharpening) * keyOf(scene) / relativeScale(scene);
  float adaptation = means[0];
  float scale = 0.0;
  bool grows = true;
  for (int i = 0; i < 8; i++) {
    grows = grows && abs(means[i] - means[i + 1]) < threshold * (slack + means[i]);
    adaptation = grows ? means[i] : adaptation;
    scale += float(grows);
    slack /= 1.6 * 1.6;
  }
  result = IS_FINAL == 1 ? adaptationResult(adaptation, scale / 8.0) : vec4(adaptation);
}
