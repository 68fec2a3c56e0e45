import {
  Vector4,
  type Camera,
  type Material,
  type Object3D,
  type RenderTarget,
  type Scene,
  type Texture,
} from 'three'
import type { UnmeteredObjects } from '../frame/contracts/UnmeteredObjects.js'
import type { Device, SceneDraw } from '../gpu/Device.js'
import { Target } from '../gpu/Target.js'
import { renderAgain } from '../scene/renderAgain.js'

/** Of the map, in texels: twice the meter's samples, so that a sign's letters are not all averaged away. */
const SIDE = 128
/** Split screens, both eyes and a weapon's own scene fit in this. */
const MOST_SIGHTINGS = 8

/** One of the game's renders in which such an object was drawn. */
interface Sighting {
  scene: Scene | null
  camera: Camera | null
  /** Width over height of the whole target. */
  aspect: number
  /** In texels of the map. */
  readonly viewport: Vector4
}

/** The materials that ignore one effect's exposure. Their own draws tell it which scenes and cameras show them. */
export class IgnoringObjects implements UnmeteredObjects, SceneDraw {
  readonly standIns = null
  readonly clearColor = null
  readonly separatesAdditive = true
  keepsColor = false

  private readonly materials = new WeakSet<Material>()
  private count = 0
  private readonly sightings: Sighting[] = Array.from({ length: MOST_SIGHTINGS }, () => ({
    scene: null,
    camera: null,
    aspect: 0,
    viewport: new Vector4(),
  }))
  private seen = 0
  private readonly target = new Target('Unmetered', { channels: 4, nearest: true, depthBuffer: true }).sized(
    SIDE,
    SIDE,
  )

  get isEmpty(): boolean {
    return this.count === 0
  }

  has(material: Material): boolean {
    return this.materials.has(material)
  }

  add(material: Material): void {
    this.materials.add(material)
    this.count++
  }

  delete(material: Material): void {
    if (this.materials.delete(material)) this.count--
  }

  /** Call as one of the materials is drawn. `viewport` is in the target's pixels. */
  sight(scene: Scene, camera: Camera, target: RenderTarget | null, viewport: Vector4): void {
    // What goes straight to the canvas or into a cube map is not in the frame, and the library's own draws add nothing.
    if (target === null || target instanceof Target || camera.parent?.type === 'CubeCamera') return
    for (let i = 0; i < this.seen; i++)
      if (this.sightings[i].scene === scene && this.sightings[i].camera === camera) return
    if (this.seen === MOST_SIGHTINGS) return
    const sighting = this.sightings[this.seen++]
    const across = SIDE / target.width
    const up = SIDE / target.height
    sighting.scene = scene
    sighting.camera = camera
    sighting.aspect = target.width / target.height
    sighting.viewport.set(viewport.x * across, viewport.y * up, viewport.z * across, viewport.w * up).round()
  }

  render(gpu: Device): Texture {
    const { layout } = gpu
    const { target } = this
    this.keepsColor = false
    for (let i = 0; i < this.seen; i++) {
      const { scene, camera, aspect, viewport } = this.sightings[i]
      // A mirror or a minimap has a target of its own shape.
      if (scene === null || camera === null || Math.abs((aspect * layout.height) / layout.width - 1) > 0.05)
        continue
      target.viewport.copy(viewport)
      renderAgain(gpu, scene, camera, target, this, false)
      this.keepsColor = true
    }
    if (!this.keepsColor) gpu.clear(target)
    for (; this.seen > 0; this.seen--)
      this.sightings[this.seen - 1].scene = this.sightings[this.seen - 1].camera = null
    return gpu.keep(target).texture
  }

  roleOf(_object: Object3D, material: Material): 'itself' | null {
    return this.has(material) ? 'itself' : null
  }
}
