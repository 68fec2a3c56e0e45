import {
  BoxGeometry,
  Group,
  Mesh,
  MeshStandardMaterial,
  TorusKnotGeometry,
  type BufferGeometry,
  type Object3D,
} from 'three'
import { TeapotGeometry } from 'three/addons/geometries/TeapotGeometry.js'
import { ashlar, paving, planks } from '../hall/textures.js'

/** What the page shows until a model is dropped: a sunlit yard, and a deep porch over it. */
export function sampleModel(): Object3D {
  const group = new Group()
  const add = (
    geometry: BufferGeometry,
    material: MeshStandardMaterial,
    x: number,
    y: number,
    z: number,
  ): void => {
    group.add(new Mesh(geometry.translate(x, y, z), material))
  }
  const [ground, stone, wood] = [paving(), ashlar(), planks()].map((map) => new MeshStandardMaterial({ map }))
  ground.map?.repeat.multiplyScalar(6)
  stone.map?.repeat.multiplyScalar(4)
  add(new BoxGeometry(8, 0.2, 6), ground, 0, -0.1, 0)
  add(new BoxGeometry(8, 3, 0.2), stone, 0, 1.5, -2.9)
  add(new BoxGeometry(8, 0.15, 1.2), wood, 0, 3, -2.4)
  for (const side of [-1, 1]) {
    add(
      new TorusKnotGeometry(0.45, 0.16, 96),
      new MeshStandardMaterial({ color: 0xc8502c, roughness: 0.4 }),
      1.5 * side,
      0.8,
      -1.6,
    )
    add(
      new TeapotGeometry(0.45),
      new MeshStandardMaterial({ color: 0x3f78d8, roughness: 0.35 }),
      1.4 * side,
      0.45,
      2,
    )
  }
  return group
}
