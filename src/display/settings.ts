import type { Texture } from 'three'
import { besideNeutral, inStops } from '../options/blends.js'
import { blending, choice, either, number, objectWith } from '../options/fields.js'
import type { Schema } from '../options/groups.js'
import type { BypassSource } from './Bypass.js'

export const HALF_MAX = 65504
/** Of the light that needs no balance, in kelvin. */
export const NEUTRAL_TEMPERATURE = 6500

/** The colour of the light that shows as white. The defaults change nothing. */
export interface WhiteBalanceSettings {
  /** In kelvin, 1700 to 25000. A value under the default makes the picture bluer. Default 6500. */
  temperature: number
  /** How green that light is, −1 (magenta) to 1. A value over 0 takes green out of the picture. Default 0. */
  tint: number
}

export interface DisplaySettings {
  /** Large-scale contrast about middle grey, 0.25 to 4. Default 1. */
  contrast: number
  /** 0 (grey) to 3. Default 1. */
  saturation: number
  /** The display's peak as a multiple of its standard white, 1 (default) to 16. */
  headroom: number
  /** With `output: 'scene'`, the highest value that is passed on, 0.01 to 65504. Hue is kept. Default `null`. */
  ceiling: number | null
  /** The colour of the light that shows as white. */
  whiteBalance: WhiteBalanceSettings
  /** Pixels that keep their colour: as far as a texture's red channel says, or `unlitObjects()`. Default `null`. */
  bypass: Texture | BypassSource | null
}

export function displayFields(): Schema<DisplaySettings> {
  return {
    contrast: number(1, 0.25, 4),
    saturation: number(1, 0, 3),
    headroom: number(1, 1, 16),
    // No ceiling is as good as the highest, which keeps the shader.
    ceiling: blending(either(choice(null), number(64, 0.01, HALF_MAX)), (from, to, share) =>
      inStops(from ?? HALF_MAX, to ?? HALF_MAX, share),
    ),
    whiteBalance: {
      fields: {
        temperature: number(NEUTRAL_TEMPERATURE, 1700, 25000, 'kelvin', besideNeutral(NEUTRAL_TEMPERATURE)),
        tint: number(0, -1, 1, undefined, besideNeutral(0)),
      },
    },
    bypass: either(
      objectWith<Texture, null>('isTexture', 'null, a Texture', null),
      objectWith<BypassSource, null>('findKept', 'unlitObjects()', null),
    ),
  }
}
