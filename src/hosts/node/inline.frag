// The composite inside the shader that reads the node. It is given that shader's uv, whose rows run top-down, as its place.
out vec4 result;
uniform sampler2D drawn;
uniform bool isDrawn;

void main() {
  vec2 uv = vec2(gl_FragCoord.x, 1.0 - gl_FragCoord.y);
  if (isDrawn) result = textureLod(drawn, gl_FragCoord.xy, 0.0);
  else result = toneMap(uv);
  result.a = clamp(result.a, 0.0, 1.0);
}
