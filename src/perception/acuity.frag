#include "../frame/chunks/light.glsl"
#include "../gpu/color.glsl"
#include "../gpu/prelude.glsl"

// Writes the blurred light that the eye sees, and in alpha how far the blur goes: see `Veil`.
// The colour pyramid at this size, and at the next: four and eight pixels. The last pass has two pixels, and the first's result.
uniform sampler2D level;
uniform sampler2D wider;
// The veil so far, or black. Carrying it along spares the composite a tap.
uniform sampler2D previous;
// Pixels in a degree, times the strength.
uniform float spread;

// The finest grating resolved at a luminance in cd/m², in cycles a degree (Shaler 1937; Krawczyk et al. 2005).
float resolvableFrequency(const in float candelas) {
  return max(17.25 * atan(1.4 * log(candelas + 1e-12) / log(10.0) + 0.35) + 25.72, 0.5);
}

vec3 inView(const in vec4 cell) {
  return cell.rgb / max(cell.a, 1e-4);
}

void main() {
  // The σ of the pixel itself and of each level, in pixels, with what resampling adds.
  const vec4 SIGMAS = vec4(0.0, 1.0, 2.5, 5.1);
  // σ × frequency where a Gaussian passes half.
  const float HALF_RESPONSE = 0.1874;
  // The display's own pixel already blurs this much, so daylight needs none.
  const float PIXEL = 0.35;

  // A cell beyond the view's border takes the place of the last one inside.
  vec3 own = inView(gridTexel(level, min(ivec2(ownTexel), ivec2((frameSize - 1.0) / (float(CELL) * pixelScale)))));
  vec4 seen = gridTap(wider, vUv);
#if CELL == 2
  seen.rgb += own * (1.0 - abs(seen.a - 1.0));
#else
  seen.rgb = inView(seen);
  // The widest level decides, or a lamp would leak into the dark beside it as a ring.
  float sigma = HALF_RESPONSE * spread / resolvableFrequency(luminanceOf(seen.rgb) * luminanceScale);
  vec3 shares = clamp((sqrt(max(sigma * sigma - PIXEL * PIXEL, 0.0)) - SIGMAS.xyz) / (SIGMAS.yzw - SIGMAS.xyz), 0.0, 1.0);
  seen = vec4(shares.y * mix(own, seen.rgb, shares.z) + gridTap(previous, vUv).rgb, shares.x + shares.y);
#endif
  result = min(seen, HALF_MAX);
}
