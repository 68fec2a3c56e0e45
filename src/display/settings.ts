import type { Texture } from 'three'
import { either, number, objectWith } from '../options/fields.js'
import type { Schema } from '../options/live.js'
import type { BypassSource } from './Bypass.js'

export interface DisplaySettings {
  /** Large-scale contrast about middle grey, 0.25 to 4. Default 1. */
  contrast: number
  /** 0 (grey) to 3. Default 1. */
  saturation: number
  /** The display's peak as a multiple of its standard white, 1 (default) to 16. */
  headroom: number
  /** Pixels that keep their colour: as far as a texture's red channel says, or `unlitObjects()`. Default `null`. */
  bypass: Texture | BypassSource | null
}

export function displayFields(): Schema<DisplaySettings> {
  return {
    contrast: number(1, 0.25, 4),
    saturation: number(1, 0, 3),
    headroom: number(1, 1, 16),
    bypass: either(
      objectWith<Texture, null>('isTexture', 'null, a Texture', null),
      objectWith<BypassSource, null>('findKept', 'unlitObjects()', null),
    ),
  }
}
