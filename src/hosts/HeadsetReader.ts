import type { ArrayCamera } from 'three'
import { MAX_VIEWS } from '../gpu/Layout.js'
import type { Headset } from '../pipeline/FrameInput.js'

/** What both renderers have as `xr`. */
interface Xr {
  isPresenting: boolean
  getCamera(): ArrayCamera
}

/** Describes a WebXR session's frame, in objects that it reuses. */
export class HeadsetReader {
  private readonly views: { x: number; y: number; width: number; height: number }[] = []
  private readonly headset = { views: this.views, pixelsPerDegree: 0 } as unknown as Headset

  /** Null outside a session, and for a buffer that is not the headset's. */
  read(xr: Xr, width: number, height: number): Headset | null {
    if (!xr.isPresenting) return null
    const { views, headset } = this
    const camera = (headset.camera = xr.getCamera())
    const eyes = camera.cameras
    if (eyes.length === 0 || eyes.length > MAX_VIEWS) return null
    views.length = eyes.length
    for (let i = 0; i < eyes.length; i++) {
      const { viewport } = eyes[i]
      if (!viewport || viewport.x + viewport.z > width + 1 || viewport.y + viewport.w > height + 1)
        return null
      const view = (views[i] ??= { x: 0, y: 0, width: 0, height: 0 })
      view.x = viewport.x / width
      view.y = viewport.y / height
      view.width = viewport.z / width
      view.height = viewport.w / height
    }
    // Where the eye looks straight ahead, half the view spans 1 / P₀₀ radians.
    headset.pixelsPerDegree = (views[0].width * width * eyes[0].projectionMatrix.elements[0] * Math.PI) / 360
    return headset
  }
}
