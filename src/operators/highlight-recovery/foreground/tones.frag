#include "../../../frame/histogram/bins.glsl"
#include "../../../gpu/color.glsl"
#include "../sparing.glsl"
#include "nearness.glsl"
#include "softMinimum.glsl"

// For a cell of 8 pixels, the shares that are light: white in front, coloured in front, and behind. Then the last by its tone's weight.
uniform sampler2D frontShares;

// A strong colour looks better compressed, since the curve would bleach it. Blue shade on white counts as white, and skin does not.
float whitenessOf(const in vec3 color) {
  // Each pair is a channel's share of the strongest.
  const vec2 COOL = vec2(0.1, 0.5);
  const vec2 WARM = vec2(0.35, 0.75);
  vec3 shares = color / (peakOf(color) + DARKEST);
  return smoothstep(COOL.x, COOL.y, min(shares.r, shares.g)) * smoothstep(WARM.x, WARM.y, shares.b);
}

void main() {
  // The stops that compression takes from a tone that counts in full.
  const float LIGHT = 0.5;
  result = vec4(0.0);
  for (int i = 0; i < 4; i++) {
    // A rotated grid, so that a thin bar meets some sample.
    vec2 pixel = min(floor((8.0 * floor(ownTexel) + vec2(2 * i + 1, (0x3715 >> (4 * i)) & 7)) * pixelScale) + 0.5, frameSize - 0.5);
    vec3 color = sanitized(framePixel(ivec2(pixel)).rgb);
    vec4 entry = sparingAt(brightnessOf(color));
    float front = textureLod(frontShares, vec2((binOf(nearnessAt(pixel)) + 0.5) / float(4 * BIN_TEXELS), 0.5), 0.0).r;
    float white = whitenessOf(color);
    // What is partly in front counts as coloured. As what is behind, it would at once hold itself down.
    float behind = 1.0 - smoothstep(0.0, 0.15, front);
    vec4 shares = vec4(front * white, 1.0 - behind - front * white, behind * vec2(1.0, weightOfTone(shownStopsOf(entry))));
    result += 0.25 * min(removedOf(entry) / LIGHT, 1.0) * shares;
  }
}
