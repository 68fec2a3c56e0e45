import {
  BoxGeometry,
  Color,
  CylinderGeometry,
  Group,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  SphereGeometry,
  TorusKnotGeometry,
  Vector2,
  Vector3,
  type BufferGeometry,
  type Material,
  type Object3D,
} from 'three'
import { TeapotGeometry } from 'three/addons/geometries/TeapotGeometry.js'
import { ashlar, paving } from '../hall/textures.js'

/** Where the camera stands, and what it looks at. */
export const SAMPLE_VIEW = [new Vector3(0, 1.3, 5.2), new Vector3(0, 1.55, 0)] as const

/** What the page shows until a model is dropped: a yard under the sky, with a lamp, a shiny thing and a dark shed on each side of the split. */
export function sampleModel(): Object3D {
  const group = new Group()
  const add = (geometry: BufferGeometry, material: Material, x: number, y: number, z: number): unknown =>
    group.add(new Mesh(geometry.translate(x, y, z), material))
  const [ground, stone] = [paving(), ashlar()].map((map) => new MeshStandardMaterial({ map }))
  ground.map?.repeat.multiplyScalar(12)
  stone.map?.repeat.multiply(new Vector2(10, 1.2))
  const iron = new MeshStandardMaterial({ color: 0x202226, roughness: 0.5 })
  const lamp = new MeshBasicMaterial({ color: new Color(60, 34, 12) })
  const gold = new MeshStandardMaterial({ color: 0xffc860, metalness: 1, roughness: 0.15 })
  const paint = new MeshStandardMaterial({ color: 0x2858c0, roughness: 0.25 })
  const [wood, cask] = [0x3a2a1e, 0x46301c].map((color) => new MeshStandardMaterial({ color, roughness: 1 }))
  add(new BoxGeometry(20, 0.2, 9), ground, 0, -0.1, 1)
  add(new BoxGeometry(20, 2, 0.3), stone, 0, 1, -3.3)
  for (const side of [-1, 1]) {
    add(new CylinderGeometry(0.03, 0.05, 1.4), iron, 0.55 * side, 0.7, -1.5)
    add(new SphereGeometry(0.09), lamp, 0.55 * side, 1.46, -1.5)
    add(new TorusKnotGeometry(0.4, 0.15, 128, 16), gold, 1.5 * side, 0.72, -0.4)
    add(new TeapotGeometry(0.26), paint, 0.62 * side, 0.26, 1)
    // Its roof keeps the sun off, and the sky shows behind it.
    const x = 3.3 * side
    add(new BoxGeometry(2.6, 0.12, 3.6), wood, x, 2.9, -1.4)
    add(new BoxGeometry(2.3, 2.1, 0.1), wood, x, 1.05, -3)
    for (const across of [-1.1, 1.1]) {
      for (const z of [-2.9, 0.2]) add(new BoxGeometry(0.12, 2.9, 0.12), wood, x + across, 1.45, z)
      add(new BoxGeometry(0.1, 0.16, 3.4), cask, x + across / 2, 2.76, -1.4)
      add(new CylinderGeometry(0.3, 0.36, 0.9), cask, x + across / 2, 0.45, -2.3)
      add(new TeapotGeometry(0.17), cask, x + across / 2, 1.62, -2.7)
    }
    add(new BoxGeometry(2.2, 0.06, 0.5), cask, x, 1.42, -2.7)
  }
  return group
}
