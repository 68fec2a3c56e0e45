// One axis of spreading a mask: by `radius` cells at full strength, or fading out over them.
uniform sampler2D source;
uniform vec2 direction;
uniform float radius;
uniform bool fades;

void main() {
  vec2 stride = direction * texelOf(source);
  float strongest = 0.0;
  for (float i = -ceil(radius); i <= ceil(radius); i++) {
    float value = gridTap(source, vUv + i * stride).r;
    strongest = max(strongest, fades ? value * (1.0 - abs(i) / (radius + 1.0)) : value);
  }
  result = vec4(strongest);
}
