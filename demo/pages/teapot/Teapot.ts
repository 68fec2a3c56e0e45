import { Mesh, MeshBasicMaterial, PerspectiveCamera, Scene, type Texture } from 'three'
import { TeapotGeometry } from 'three/addons/geometries/TeapotGeometry.js'

/** The thesis's test scene: a mirror teapot in an HDR environment. */
export class Teapot {
  readonly scene = new Scene()
  readonly camera = new PerspectiveCamera(60, 16 / 9, 0.1, 100)
  readonly mesh = new Mesh(new TeapotGeometry(1, 14), new MeshBasicMaterial({ color: 0xe8e4dc }))
  private environment: Texture | null = null

  constructor() {
    this.scene.add(this.mesh.translateY(-1.05))
    this.pose(0)
  }

  surroundWith(environment: Texture): this {
    this.environment?.dispose()
    this.environment = environment
    this.scene.background = this.mesh.material.envMap = this.environment
    this.mesh.material.needsUpdate = true
    return this
  }

  pose(frame: number): void {
    this.camera.position.setFromSphericalCoords(4.6, 1.5, 0.05 * frame)
    this.camera.lookAt(0, 0, 0)
  }
}
