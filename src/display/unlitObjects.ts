import { Color, type Camera, type Material, type Object3D, type Scene, type Texture } from 'three'
import type { Frame } from '../frame/Frame.js'
import type { StageSlot } from '../frame/contracts/StageSlot.js'
import { isSolid } from '../gpu/coverage.js'
import type { Role, SceneDraw } from '../gpu/Device.js'
import { StandIns } from '../gpu/StandIns.js'
import { Target } from '../gpu/Target.js'
import { flag } from '../options/fields.js'
import { checked, madeBy } from '../options/live.js'
import { renderAgain } from '../scene/renderAgain.js'
import { sceneFields } from '../scene/sceneFields.js'
import type { BypassSource } from './Bypass.js'

/** The options of `unlitObjects()`. */
export interface UnlitObjectsOptions {
  /** The scene to draw again. */
  scene?: Scene | null
  /** The camera that the game draws it with. */
  camera?: Camera | null
  /** Whether the scene's background, or the clear colour, keeps its colour too. Default false. */
  background?: boolean
}

/** Draws unlit objects with their own materials, so cut-outs and custom shaders work, and erases them behind solid ones. */
class UnlitLayer implements SceneDraw {
  readonly standIns = new StandIns()
  readonly separatesAdditive = true
  clearColor: Color | null = null
  private readonly color = new Color()
  private readonly target = new Target('Unlit', { channels: 4, nearest: true, depthBuffer: true })

  render(frame: Frame, { scene, camera, background }: Required<UnlitObjectsOptions>): Texture | null {
    const { gpu, layout, samples, hasStencil } = frame
    const { target } = this
    if (scene === null || camera === null) {
      frame.warnings.once(
        'unlitObjects() has no scene or no camera, so it finds nothing. Give it { scene, camera }.',
      )
      return null
    }
    // With the frame's own samples, an edge covers the same share of a pixel in both.
    if (target.samples !== samples || target.stencilBuffer !== hasStencil) target.dispose()
    target.samples = samples
    target.stencilBuffer = hasStencil
    this.clearColor = background ? gpu.clearColor(this.color) : null
    renderAgain(gpu, scene, frame.headset ?? camera, target.overFrame(layout), this, background)
    return target.texture
  }

  roleOf(object: Object3D, material: Material): Role | 'itself' | null {
    // three draws a textured background as a mesh that is in no scene.
    if (!material.toneMapped || object.parent === null) return 'itself'
    return isSolid(material) || material.stencilWrite ? 'occluder' : null
  }
}

const createLayer = (): UnlitLayer => new UnlitLayer()

function findKept(this: Required<UnlitObjectsOptions>, slot: StageSlot, frame: Frame): Texture | null {
  return slot.get(createLayer).render(frame, this)
}

/** For `bypass`: the visible pixels of materials with `toneMapped: false`, and of the background if asked. */
export function unlitObjects(options: UnlitObjectsOptions = {}): BypassSource {
  return madeBy(
    'unlitObjects',
    checked('unlitObjects', { ...sceneFields(), background: flag(false) }, options),
    { findKept },
  )
}
