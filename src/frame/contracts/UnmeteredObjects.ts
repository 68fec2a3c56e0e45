import type { Material, Texture } from 'three'
import type { Device } from '../../gpu/Device.js'

/** The objects whose light follows the exposure, and would feed back into it if it were metered. */
export interface UnmeteredObjects {
  readonly isEmpty: boolean
  has(material: Material): boolean
  /** Draws them alone, small and with no occluders, for unmetered.glsl. */
  render(gpu: Device): Texture
}
