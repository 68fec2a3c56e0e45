#include "../frame/pyramid/padded.glsl"
#include "scatter.glsl"

// Adds one level of the blur pyramid to the wider ones. Alpha carries the wide surroundings' luminance down.
uniform sampler2D level;
uniform sampler2D wider;
// Cycles a degree at which this level's blur passes half.
uniform float frequency;

// The two blurs that are wider than the pyramid's last level, in one loop. So few texels cost less than four more passes.
vec4 widest() {
  // In cells. The kernels then have a σ of about two cells and four.
  const vec2 RADII = vec2(6.6, 13.0);
  vec4 narrow = vec4(0.0);
  vec4 wide = vec4(0.0);
  vec2 totals = vec2(0.0);
  for (float y = -6.0; y <= 6.0; y++) {
    for (float x = -6.0; x <= 6.0; x++) {
      // A bilinear tap reads two cells on each axis, but only one in the middle.
      vec2 sides = sign(vec2(x, y));
      vec2 offset = 2.0 * vec2(x, y) - 0.5 * sides;
      vec2 fall = max(1.0 - dot(offset, offset) / (RADII * RADII), 0.0);
      vec2 weights = fall * fall * fall * (1.0 + abs(sides.x)) * (1.0 + abs(sides.y));
      vec4 tap = paddedTap(level, offset);
      narrow += weights.x * tap;
      wide += weights.y * tap;
      totals += weights;
    }
  }
  float around = luminanceOf(wide.rgb) / max(wide.a, 1e-4);
  vec3 light = scattered(narrow / totals.x, around, frequency / 2.0, frequency / 4.0);
  return vec4(light + scattered(wide / totals.y, around, frequency / 4.0, 1e-9), around);
}

void main() {
#if IS_WIDEST
  result = widest();
#else
  result = diagonalMean(wider, 0.5);
#endif
  result = min(result + vec4(scattered(paddedMean(level, 0.5), result.a, frequency, frequency / 2.0), 0.0), HALF_MAX);
}
