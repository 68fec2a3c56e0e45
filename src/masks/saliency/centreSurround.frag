#include "../../gpu/prelude.glsl"

// An atlas of feature maps (Itti et al. 1998, eq. 1 to 4). Rows are the six pairs of scales.
// The left column holds intensity and the two opponencies, and the right one four orientations.
uniform sampler2D features;

// Energy of an odd and an even filter along each of four directions: the smallest Gabor pair.
vec4 orientations(const in vec2 uv, const in float level) {
  const vec4 ACROSS = vec4(1.0, 0.7071, 0.0, -0.7071);
  const vec4 UP = vec4(0.0, 0.7071, 1.0, 0.7071);
  vec2 stride = exp2(level) / vec2(textureSize(features, 0));
  float centre = textureLod(features, uv, level).r;
  vec4 energy;
  for (int i = 0; i < 4; i++) {
    float ahead = textureLod(features, uv + vec2(ACROSS[i], UP[i]) * stride, level).r;
    float behind = textureLod(features, uv - vec2(ACROSS[i], UP[i]) * stride, level).r;
    energy[i] = length(vec2(ahead - behind, 2.0 * centre - ahead - behind));
  }
  // Filters this small also answer to dots and line ends, and equally in the direction across.
  return max(energy - energy.zwxy, 0.0);
}

void main() {
  vec2 place = vUv * vec2(2.0, 6.0);
  vec2 uv = fract(place);
  float centre = floor(place.y / 2.0);
  float surround = centre + 3.0 + mod(floor(place.y), 2.0);
  if (place.x < 1.0) result = abs(textureLod(features, uv, centre) - textureLod(features, uv, surround));
  else result = abs(orientations(uv, centre) - orientations(uv, surround));
}
