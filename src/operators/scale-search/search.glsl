#include "../../frame/chunks/estimate.glsl"
#include "../../gpu/prelude.glsl"

// What the main() of searchShader.ts calls (thesis 4.5).
uniform sampler2D blocks;
uniform int margin;
uniform float threshold;

float adaptation;
float scalesGrown;
bool isGrowing;

// The block of pack.frag at an offset in pixels.
vec4 blockAt(const in int x, const in int y) {
  return gridTexel(blocks, ivec2(ownTexel) + margin + ivec2(x, y));
}

void startSearch() {
  adaptation = blockAt(0, 0).x;
  scalesGrown = 0.0;
  isGrowing = true;
}

// The neighbourhood grows to G_s while that is close to G_2s.
void grow(const in float gaussian, const in float twiceAsWide) {
  isGrowing = isGrowing && abs(gaussian - twiceAsWide) <= threshold * gaussian;
  adaptation = isGrowing ? gaussian : adaptation;
  scalesGrown += float(isGrowing);
}
