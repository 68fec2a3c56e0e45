import { besideNeutral } from '../options/blends.js'
import { flag, number } from '../options/fields.js'
import type { Schema } from '../options/groups.js'

/** A veil of light round bright sources, as the eye scatters it. */
export interface GlareSettings {
  /** Whether it is on. Default false. */
  enabled: boolean
  /** Multiplies the light that the eye scatters, 0 to 16. Default 1. */
  strength: number
  /** Half-life of the trail behind a moving light, in seconds, 0 (default) to 10. */
  trail: number
}

/** The loss of fine detail where it is dark to the eye. It needs the right `luminanceScale`. */
export interface AcuitySettings {
  /** Whether it is on. Default false. */
  enabled: boolean
  /** Multiplies the width of the blur, 0 to 4. Default 1. */
  strength: number
}

/** The loss of colour where it is dark to the eye. It needs the right `luminanceScale`. */
export interface BlueShiftSettings {
  /** Whether it is on. Default false. */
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
  const fading = { idle: { strength: 0 }, hasShaders: true }
  const trail = number(0, 0, 10, 'seconds', besideNeutral(0))
  return {
    glare: { ...fading, fields: { enabled: flag(false), strength: number(1, 0, 16), trail } },
    acuity: { ...fading, fields: { enabled: flag(false), strength: number(1, 0, 4) } },
    blueShift: { ...fading, fields: { enabled: flag(false), strength: number(1, 0, 1) } },
  }
}
