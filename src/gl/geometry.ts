import { BufferAttribute, BufferGeometry } from 'three'

/** Triangles from three numbers a vertex. */
export function geometryOf(positions: Float32Array): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3))
}
