import type { Material, Texture } from 'three'
import type { Device } from '../../gpu/Device.js'

/** The objects whose light follows the exposure, and would feed back into it if it were metered. */
export interface UnmeteredObjects {
  readonly isEmpty: boolean
  has(material: Material): boolean
  /** Draws their own light alone over the frame, with no occluders. Alpha is 1 where a surface has no other light. */
  render(gpu: Device): Texture
}
