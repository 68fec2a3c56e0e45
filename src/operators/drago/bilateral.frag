#include "../../frame/chunks/estimate.glsl"
#include "../../frame/chunks/light.glsl"
#include "../../gpu/color.glsl"
#include "../../gpu/prelude.glsl"
#include "surface.glsl"

// The bilateral filter of log luminance, on Poisson-disk taps (Banterle et al., eq. 2 and 4).
uniform sampler2D source;
// (offset in units of σ, log2 of the spatial weight). The first is the centre.
uniform vec3 taps[TAPS];
// In drawing-buffer pixels, and in stops.
uniform float spatialSigma;
uniform float rangeSigma;

// log2 of a Gaussian's weight at a squared distance of 1.
#define FALLOFF -0.7213475
// Of a tap on a flat region: a Gaussian's mean over a disk of 2σ.
#define MEAN_WEIGHT 0.43

float stopsAt(const in vec2 pixel) {
#if FROM_FRAME
  return log2(pixelLuminance(ivec2(pixel)) + DARKEST);
#else
  return log2(gridTap(source, pixel / gridSize).r + DARKEST);
#endif
}

void main() {
  vec2 centre = frameUv * frameSize;
  float own = stopsAt(centre);
#if GUIDED
  Surface surface = surfaceAt(centre);
#endif
  vec2 sum = vec2(0.0, 1.0);
  for (int i = 1; i < TAPS; i++) {
    vec2 pixel = clamp(centre + round(taps[i].xy * spatialSigma), vec2(0.5), frameSize - 0.5);
    float gap = stopsAt(pixel) - own;
#if GUIDED
    float unlike = unlikeness(surface, surfaceAt(pixel), spatialSigma);
    // Black has no logarithm, and one such pixel would drag its whole surface down.
    gap = clamp(gap, -8.0, 8.0);
#else
    float unlike = gap * gap / (rangeSigma * rangeSigma);
#endif
    sum += exp2(taps[i].z + FALLOFF * unlike) * vec2(gap, 1.0);
  }
  float adaptation = exp2(own + sum.x / sum.y);
  result = IS_FINAL == 1 ? adaptationResult(adaptation, min(sum.y / (MEAN_WEIGHT * float(TAPS)), 1.0)) : vec4(adaptation);
}
