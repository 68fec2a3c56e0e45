import { BufferAttribute, BufferGeometry } from 'three'

/** Vertices that carry nothing: quads.vert places them by their index. */
export function geometryOf(vertices: number): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new BufferAttribute(new Float32Array(3 * vertices), 3))
}
