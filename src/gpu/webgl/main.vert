#include "../quads.vert"

// Always zero. Some browsers draw slowly with no attribute in use.
in vec3 position;

void main() {
  gl_Position = placeVertex(gl_VertexID) + vec4(position, 0.0);
}
