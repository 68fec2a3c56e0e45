#include "../../frame/chunks/estimate.glsl"
#include "../../frame/chunks/light.glsl"
#include "../../frame/chunks/metered.glsl"
#include "../../gpu/prelude.glsl"
#include "key.glsl"

// The widest scale before the first that would draw a halo (Reinhard et al. 2002, eq. 7 and 8).
uniform sampler2D scale0, scale1, scale2, scale3, scale4, scale5, scale6, scale7, scale8;
uniform float sharpening;
uniform float threshold;

void main() {
  float means[9];
  means[0] = gridTap(scale0, gridUv).r;
  means[1] = gridTap(scale1, gridUv).r;
  means[2] = gridTap(scale2, gridUv).r;
  means[3] = gridTap(scale3, gridUv).r;
  means[4] = gridTap(scale4, gridUv).r;
  means[5] = gridTap(scale5, gridUv).r;
  means[6] = gridTap(scale6, gridUv).r;
  means[7] = gridTap(scale7, gridUv).r;
  means[8] = gridTap(scale8, gridUv).r;
#if FINE_FROM_PIXEL
  // A blur is linear in its variance at first, and scales 0 to 2 have these shares of scale 3's.
  vec3 fine = mix(vec3(pixelLuminance(ivec2(ownTexel))), vec3(means[3]), vec3(0.0, 0.1, 0.4));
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
