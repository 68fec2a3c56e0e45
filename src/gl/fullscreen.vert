in vec3 position;

uniform vec4 uvScales;
uniform float depth;

out vec2 vUv;
out vec2 frameUv;
out vec2 gridUv;

void main() {
  vUv = position.xy * 0.5 + 0.5;
  frameUv = vUv * uvScales.xy;
  gridUv = vUv * uvScales.zw;
  gl_Position = vec4(position.xy, depth, 1.0);
}
