in vec3 position;

uniform vec4 uvScales;
uniform float depth;
// With BLOCK_PIXELS above 0, the mesh is six zeroed vertices for each square of that many pixels. See Region.ts.
uniform sampler2D markedBlocks;
uniform vec2 frameSize;

out vec2 vUv;
out vec2 frameUv;
out vec2 gridUv;

void main() {
  vUv = position.xy;
#if BLOCK_PIXELS
  int columns = textureSize(markedBlocks, 0).x;
  ivec2 block = ivec2(gl_VertexID / 6 % columns, gl_VertexID / 6 / columns);
  // Bit n of each number is a coordinate of the n-th corner of two triangles.
  ivec2 corner = (ivec2(50, 44) >> gl_VertexID % 6) & 1;
  vUv += min((vec2(block) + vec2(corner) * texelFetch(markedBlocks, block, 0).r) * float(BLOCK_PIXELS) / frameSize, 1.0);
#endif
  frameUv = vUv * uvScales.xy;
  gridUv = vUv * uvScales.zw;
  gl_Position = vec4(2.0 * vUv - 1.0, depth, 1.0);
}
