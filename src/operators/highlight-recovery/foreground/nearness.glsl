#include "../../../gpu/prelude.glsl"

uniform sampler2D sceneDepth;
uniform bool isReversed;
uniform bool isLogarithmic;

// The nearness of a place where nothing was drawn.
#define BACKGROUND -24.0

// Stops by which a pixel's centre is nearer than some fixed distance. It needs no camera: depth's odds go with distance
// both in a perspective view and in an orthographic one.
float nearnessAt(const in vec2 pixel) {
  // About what a logarithmic buffer spans, in stops.
  const float SPAN = 14.0;
  float stored = textureLod(sceneDepth, wholeUv(pixel / frameSize), 0.0).r;
  float near = isReversed ? stored : 1.0 - stored;
  return near <= 0.0 ? BACKGROUND : isLogarithmic ? SPAN * (near - 1.0) : log2(near / max(1.0 - near, 1e-5));
}
