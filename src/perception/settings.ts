import { flag, number } from '../options/fields.js'
import type { Schema } from '../options/live.js'

export interface GlareSettings {
  enabled: boolean
  /** Multiplies the light that the eye scatters, 0 to 16. Default 1. */
  strength: number
  /** Half-life of the trail behind a moving light, in seconds, 0 (default) to 10. */
  trail: number
}

export interface AcuitySettings {
  enabled: boolean
  /** Multiplies the width of the blur, 0 to 4. Default 1. */
  strength: number
}

export interface BlueShiftSettings {
  enabled: boolean
  /** Multiplies the rods' share of vision, 0 to 1 (default). */
  strength: number
}

export interface EyeSettings {
  /** Veiling light around bright sources. Off by default. */
  glare: GlareSettings
  /** Loss of fine detail in the dark. Off by default. */
  acuity: AcuitySettings
  /** Loss of colour in the dark. Off by default. */
  blueShift: BlueShiftSettings
}

export function eyeFields(): Schema<EyeSettings> {
  return {
    glare: { fields: { enabled: flag(false), strength: number(1, 0, 16), trail: number(0, 0, 10) } },
    acuity: { fields: { enabled: flag(false), strength: number(1, 0, 4) } },
    blueShift: { fields: { enabled: flag(false), strength: number(1, 0, 1) } },
  }
}
