#include "../../frame/histogram/bins.glsl"
#include "../../frame/histogram/layers.glsl"
#include "../../frame/histogram/taps.glsl"
#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"
#include "../meterSample.glsl"

// One sample from six cube faces laid side by side, weighted by the solid angle of its texel.
uniform sampler2D faces;

void main() {
  vec2 uv = sampleUv();
  vec2 onFace = 2.0 * vec2(fract(6.0 * uv.x), uv.y) - 1.0;
  int side = textureSize(faces, 0).y;
  ivec2 own = ivec2(uv * vec2(textureSize(faces, 0)));
  ivec2 corner = own / side * side;
  vec3 colors[SAMPLE_TAPS];
  float weights[SAMPLE_TAPS];
  for (int i = 0; i < SAMPLE_TAPS; i++) {
    colors[i] = sanitized(texelFetch(faces, clamp(own + ivec2(tapOffset(i)), corner, corner + side - 1), 0).rgb);
    weights[i] = pow(1.0 + dot(onFace, onFace), -1.5);
  }
  // A texel is a wide patch of the world already, so its neighbours only tell of detail.
  if (ownLayer() != CONTENT_LAYER) {
    for (int i = 1; i < SAMPLE_TAPS; i++) colors[i] = colors[0];
  }
  result = meterSample(colors, weights, 1.0);
}
