import type { Camera, Material, Object3D, Scene } from 'three'
import type { Frame } from '../frame/Frame.js'
import { isSolid } from '../gpu/coverage.js'
import type { Role, SceneDraw } from '../gpu/Device.js'
import { StandIns } from '../gpu/StandIns.js'
import type { Target } from '../gpu/Target.js'
import { renderAgain } from './renderAgain.js'

/** Draws the normals and albedos of a scene's solid meshes. */
export class SurfacePass implements SceneDraw {
  readonly standIns = new StandIns()
  readonly clearColor = null

  /** A chosen object's descendants are chosen too. They are drawn even if they are not solid. */
  constructor(private readonly isChosen?: (object: Object3D) => boolean) {}

  render({ gpu, headset }: Frame, scene: Scene, camera: Camera, target: Target): void {
    renderAgain(gpu, scene, headset ?? camera, target, this, false)
  }

  roleOf(object: Object3D, material: Material): Role | null {
    // Wide lines are meshes whose shape comes from their own shader.
    if (!('isMesh' in object) || 'isLineSegments2' in object) return null
    for (let above: Object3D | null = object; above !== null; above = above.parent)
      if (this.isChosen?.(above)) return 'chosen'
    return isSolid(material) ? 'surface' : null
  }
}
