// One axis of one step of the thesis's search (4.5). A texel holds (G_s, G_2s, La, 1 + s);
// the last is negative once the neighbourhood has stopped growing.
uniform sampler2D source;
// In pixels.
uniform vec2 stride;
// The outer weight of the three-tap kernel: 1/4 at a stride of one pixel.
uniform float side;
uniform float threshold;

vec4 at(const in float taps) {
#if SPLIT
  // The texture mirrors only at its own border.
  vec2 place = frameSize - abs(frameSize - abs(ownTexel + taps * stride));
  return texture(source, wholeUv(place / frameSize));
#else
  return texture(source, vUv + taps * (stride / frameSize));
#endif
}

void main() {
  vec4 own = at(0.0);
  vec2 near = at(-1.0).xy + at(1.0).xy;
  float far = at(-2.0).y + at(2.0).y;
  float middle = 1.0 - 2.0 * side;
  // G_2s gets the kernel convolved with itself: (1, 4, 6, 4, 1) / 16.
  result = vec4(
    middle * own.x + side * near.x,
    (middle * middle + 2.0 * side * side) * own.y + 2.0 * side * middle * near.y + side * side * far,
    own.zw
  );
#if TESTS
  bool grows = own.w > 0.0 && abs(result.x - result.y) <= threshold * result.x;
  result.zw = grows ? vec2(result.x, own.w + 1.0) : vec2(own.z, -abs(own.w));
#endif
}
