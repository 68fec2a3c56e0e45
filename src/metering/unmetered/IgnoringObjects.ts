import type { Camera, Material, Object3D, RenderTarget, Scene, Texture, Vector4 } from 'three'
import type { UnmeteredObjects } from '../../frame/contracts/UnmeteredObjects.js'
import type { Device, SceneDraw } from '../../gpu/Device.js'
import type { Layout } from '../../gpu/Layout.js'
import { Target } from '../../gpu/Target.js'
import { change } from '../../scene/changes.js'
import { renderAgain } from '../../scene/renderAgain.js'
import { showOwnLightAlone } from './ownLightAlone.js'
import { Sighting } from './Sighting.js'

/** Four players, each with a weapon's own scene, glass and a mirror, fit in this. */
const MOST_SIGHTINGS = 32

const isFrameSized = ({ width, height }: Sighting, layout: Layout): boolean =>
  Math.floor(width) === layout.width && Math.floor(height) === layout.height

/**
 * The materials that ignore one effect's exposure. Their own draws name the objects and the views that show them,
 * so the cost follows their number and not the scene's.
 */
export class IgnoringObjects implements UnmeteredObjects, SceneDraw {
  readonly standIns = null
  readonly clearColor = null
  readonly separatesAdditive = true
  keepsColor = false

  private readonly materials = new WeakSet<Material>()
  private count = 0
  private readonly sightings: Sighting[] = []
  private seen = 0
  /** At the frame's own size, so that points, lines and fine textures cover the pixels that they do in the frame. */
  private readonly target = new Target('OwnLight', { channels: 4, nearest: true, depthBuffer: true })

  constructor(readonly twinOf?: (material: Material) => Material) {}

  get isEmpty(): boolean {
    return this.count === 0
  }

  /** Libraries such as troika derive a material from the game's, which is then its prototype. */
  has(material: Material | null): boolean {
    while (material !== null && !this.materials.has(material)) material = Object.getPrototypeOf(material)
    return material !== null
  }

  add(material: Material): void {
    this.materials.add(material)
    this.count++
  }

  delete(material: Material): void {
    if (this.materials.delete(material)) this.count--
  }

  /** Call as an object is drawn with one of the materials. `viewport` is in the target's pixels. */
  sight(
    object: Object3D,
    scene: Scene,
    camera: Camera,
    target: RenderTarget | null,
    viewport: Vector4,
  ): void {
    // What goes straight to the canvas or into a cube map is not in the frame, and the library's own draws add nothing.
    if (target === null || target instanceof Target || camera.parent?.type === 'CubeCamera') return
    const { sightings } = this
    let index = 0
    while (index < this.seen && !sightings[index].shows(scene, camera, target, viewport)) index++
    if (index === MOST_SIGHTINGS) return
    if (index === this.seen)
      (sightings[this.seen++] ??= new Sighting()).start(scene, camera, target, viewport)
    sightings[index].add(object)
  }

  render(gpu: Device): Texture {
    const { target, sightings } = this
    const { width, height } = gpu.layout
    const isBlank =
      !this.keepsColor && gpu.holds(target) && target.width === width && target.height === height
    target.overFrame(gpu.layout)
    this.keepsColor = false
    for (let i = 0; i < this.seen; i++)
      if (this.isInFrame(sightings[i], gpu.layout)) this.draw(gpu, sightings[i])
    if (!this.keepsColor && !isBlank) gpu.clear(target)
    for (let i = this.seen; i < sightings.length; i++) sightings[i].forget()
    this.seen = 0
    return gpu.keep(target).texture
  }

  roleOf(_object: Object3D, material: Material): 'itself' | null {
    return this.has(material) ? 'itself' : null
  }

  /** A mirror or a minimap has a target of its own shape. One of the frame's shape is a copy, if the camera also drew the frame. */
  private isInFrame(sighting: Sighting, layout: Layout): boolean {
    if (isFrameSized(sighting, layout)) return true
    for (let i = 0; i < this.seen; i++) {
      if (this.sightings[i].camera === sighting.camera && isFrameSized(this.sightings[i], layout))
        return false
    }
    return Math.abs((sighting.width * layout.height) / (sighting.height * layout.width) - 1) < 0.05
  }

  private draw(gpu: Device, sighting: Sighting): void {
    const { target } = this
    const { scene, eye, viewport } = sighting
    const across = target.width / sighting.width
    const up = target.height / sighting.height
    target.viewport.set(viewport.x * across, viewport.y * up, viewport.z * across, viewport.w * up).round()
    sighting.finish().forEach(showOwnLightAlone)
    // Fog dims their light, but its own colour is the scene's.
    if (scene.fog !== null) for (const channel of 'rgb') change(scene.fog.color, channel, 0)
    renderAgain(gpu, scene, eye as Camera, target, this, false)
    this.keepsColor = true
  }
}
