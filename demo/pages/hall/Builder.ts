import {
  BoxGeometry,
  BufferAttribute,
  CylinderGeometry,
  Group,
  Mesh,
  type BufferGeometry,
  type Material,
} from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'

type Triple = [number, number, number]

/** Maps textures in metres, along whichever axis each triangle faces most. */
function projectUv(geometry: BufferGeometry): void {
  const { position, normal } = geometry.attributes
  const uv = new BufferAttribute(new Float32Array(2 * position.count), 2)
  for (let i = 0; i < position.count; i++) {
    const first = i - (i % 3)
    const [x, y, z] = [0, 1, 2].map((axis) =>
      Math.abs(normal.getComponent(first, axis) + normal.getComponent(first + 2, axis)),
    )
    if (y > x && y > z) uv.setXY(i, position.getX(i), position.getZ(i))
    else uv.setXY(i, x > z ? position.getZ(i) : position.getX(i), position.getY(i))
  }
  geometry.setAttribute('uv', uv)
}

/** Collects shapes, and merges them into one mesh a material. */
export class Builder {
  private readonly parts = new Map<Material, BufferGeometry[]>()

  add(material: Material, geometry: BufferGeometry): void {
    const triangles = geometry.index === null ? geometry : geometry.toNonIndexed()
    projectUv(triangles)
    this.parts.set(material, [...(this.parts.get(material) ?? []), triangles])
  }

  box(material: Material, size: Triple, centre: Triple): void {
    this.add(material, new BoxGeometry(...size).translate(...centre))
  }

  /** An upright cylinder or cone, standing on `foot`. */
  post(material: Material, [bottom, top, height]: Triple, [x, y, z]: Triple): void {
    this.add(
      material,
      new CylinderGeometry(top, bottom, height, bottom < 0.1 ? 6 : 20).translate(x, y + height / 2, z),
    )
  }

  build(): Group {
    const meshes = [...this.parts].map(([material, parts]) =>
      Object.assign(new Mesh(mergeGeometries(parts), material), { castShadow: true, receiveShadow: true }),
    )
    return new Group().add(...meshes)
  }
}
