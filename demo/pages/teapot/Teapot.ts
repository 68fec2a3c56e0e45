import {
  EquirectangularReflectionMapping,
  Mesh,
  MeshBasicMaterial,
  PerspectiveCamera,
  Scene,
  type Texture,
} from 'three'
import { TeapotGeometry } from 'three/addons/geometries/TeapotGeometry.js'
import { toTexture, type HdrImage } from '../../images/HdrImage.js'

/** The thesis's test scene: a mirror teapot in an HDR environment, which three turns into a cube map. */
export class Teapot {
  readonly scene = new Scene()
  readonly camera = new PerspectiveCamera(72, 16 / 9, 0.1, 100)
  readonly mesh = new Mesh(new TeapotGeometry(1, 14), new MeshBasicMaterial({ color: 0xe8e4dc }))
  private environment: Texture | null = null

  constructor() {
    this.scene.add(this.mesh)
    this.pose(0)
  }

  surroundWith(image: HdrImage): this {
    this.environment?.dispose()
    this.environment = Object.assign(toTexture(image), { mapping: EquirectangularReflectionMapping })
    this.scene.background = this.mesh.material.envMap = this.environment
    this.mesh.material.needsUpdate = true
    return this
  }

  pose(frame: number): void {
    this.camera.position.setFromSphericalCoords(3.5, 1.45, 0.3 + 0.05 * frame)
    this.camera.lookAt(0, 0, 0)
  }
}
