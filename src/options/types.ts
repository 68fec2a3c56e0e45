import type { Texture } from 'three'
import type { MaskSource } from '../masks/MaskSource.js'
import type { MeteringSource } from '../metering/MeteringSource.js'
import type { Operator } from '../operators/Operator.js'

export type Mode = 'selective' | 'local' | 'global'

export type DebugView = 'none' | 'mask' | 'adaptation' | 'scale' | 'stops' | 'histogram' | 'weights'

export interface MaskSettings {
  /** What measures a pixel's importance. Default `sobelMask()`. */
  source: MaskSource
  /** Pixels above it are marked. `null` (default) takes the source's own value, 0.1 if relative, 85 if a percentile. */
  threshold: number | null
  /** `'absolute'` (default): in the source's units. `'relative'`: a share of the frame's highest importance, 0 to 1. `'percentile'`: 0 to 100. */
  thresholdType: 'absolute' | 'relative' | 'percentile'
  /** Resolution of the detection, as a share of the frame's: 1, 1/2, 1/4 (default), 1/8 or 1/16. */
  resolution: number
  /** Unmarks cells that have no marked neighbour. Default false. */
  removeIsolated: boolean
  /** Width of the fade around marked areas, in pixels, 0 (default) to 64. */
  feather: number
  /** Frames from one detection to the next, 1 (default) to 240. */
  refreshInterval: number
  /** What unmarked pixels adapt to: the operator's `'approximate'` estimate (default), or their `'own'` luminance. */
  unmarked: 'approximate' | 'own'
  /** The depth buffer that takes the mask: the `'composer'`'s where that is safe (default), or a `'private'` one. */
  target: 'composer' | 'private'
}

export interface MeteringSettings {
  /** A trimmed `'histogram'` (default), the frame's exact `'extrema'` and log average, or `'manual'`. */
  method: 'histogram' | 'extrema' | 'manual'
  /** The manual method's average luminance, in scene units. The default, 0.18, leaves the scene's exposure as it is. */
  luminance: number
  /** Where the histogram looks. Default `'average'`. A texture's red channel, 0 to 1, covers the frame. */
  weights: 'average' | 'center' | 'spot' | Texture
  /** Radius of the spot as a share of the frame's height, 0.02 to 1. Default 0.1. */
  spotRadius: number
  /** Share of darkest pixels to ignore, in per cent. Default 0.1. */
  lowPercentile: number
  /** Pixels above this percentile are ignored. Default 99. */
  highPercentile: number
  /** Level at which the average is shown, 0.01 to 1. `'auto'` (default) exposes the subject, and keeps its mood. `'absolute'` keeps night dark. */
  key: 'auto' | 'absolute' | number
  /** The share of the metered correction, in stops, that is applied, 0 to 1 (default). 0 keeps the scene's own exposure. */
  strength: number
  /** Lowest automatic exposure, in stops from the scene's own. Default −32. */
  minExposure: number
  /** Highest automatic exposure, in stops. Default 32. */
  maxExposure: number
  /** Up to 8 points of [average luminance in cd/m², stops to add], by rising luminance. Default none. */
  compensation: readonly (readonly [number, number])[]
  /** Weighs pixels by their alpha. Default true. */
  ignoreTransparent: boolean
  /** Leaves out pixels where nothing wrote depth. Default false. Set it before the pass is added, so that the host keeps depth. */
  ignoreBackground: boolean
  /** Meters something other than the frame, such as `sceneStatistics()`. Default `null`. */
  source: MeteringSource | null
}

export interface AdaptationSettings {
  enabled: boolean
  /** Speed toward a brighter scene, 0.01 to 100. At 1, cones take 0.1 s and rods 0.4 s. Default 0.5. */
  speedToLight: number
  /** Speed toward a darker scene, likewise. Default 0.35. */
  speedToDark: number
}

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

export interface Settings {
  /** The tone-mapping operator. Default `ashikhmin()`. */
  operator: Operator
  /** Where the costly estimate of the adaptation luminance runs. Default `'selective'`. */
  mode: Mode
  /** `'game'` (default) calibrates the curve, rolls highlights off and guards against halos. `'paper'` is as published. */
  profile: 'game' | 'paper'
  /** Compensation in stops, −32 to 32. Default 0. */
  exposure: number
  /** Large-scale contrast about middle grey, 0.25 to 4. Default 1. */
  contrast: number
  /** Strength of local detail, 0 (as a global operator) to 3. Default 1. */
  detail: number
  /** 0 (grey) to 3. Default 1. */
  saturation: number
  /** cd/m² for one scene unit. Decides how dark a scene is to the eye. Default 100. */
  luminanceScale: number
  /** CSS pixels in one degree of the player's sight, 5 to 200. Sizes glare and acuity. Default 45. */
  pixelsPerDegree: number
  /** Which intermediate picture to show. Default `'none'`. */
  debug: DebugView
  mask: MaskSettings
  metering: MeteringSettings
  /** Temporal adaptation. On by default. */
  adaptation: AdaptationSettings
  /** Veiling light around bright sources. Off by default. */
  glare: GlareSettings
  /** Loss of fine detail in the dark. Off by default. */
  acuity: AcuitySettings
  /** Loss of colour in the dark. Off by default. */
  blueShift: BlueShiftSettings
}

export type GroupName = 'mask' | 'metering' | 'adaptation' | 'glare' | 'acuity' | 'blueShift'

/** A sub-effect is given as `true`, `false`, or an object, which also switches it on. */
export type Switch<T> = boolean | Partial<T>

export interface SelectiveToneMappingOptions extends Partial<Omit<Settings, GroupName>> {
  /** Ashikhmin's largest scale, 1 to 32. Default 10. */
  iterations?: number
  /** The local contrast at which Ashikhmin's neighbourhood stops growing, 0 to 10. Default 0.5. */
  contrastThreshold?: number
  mask?: Partial<MaskSettings>
  metering?: Partial<MeteringSettings>
  adaptation?: Switch<AdaptationSettings>
  glare?: Switch<GlareSettings>
  acuity?: Switch<AcuitySettings>
  blueShift?: Switch<BlueShiftSettings>
}

export type SelectiveAshikhminOptions = Omit<SelectiveToneMappingOptions, 'operator'>

/** Luminances are in scene units. */
export interface Statistics {
  /** The frame's log average. */
  averageLuminance: number
  /** The dark end of the metered range. */
  minLuminance: number
  /** The bright end of the metered range. */
  maxLuminance: number
  /** The average that the eye has adapted to so far. */
  adaptedLuminance: number
  /** The exposure in use, in stops from the scene's own. */
  exposure: number
  /** Share of pixels on which the costly estimate ran, 0 to 1. */
  maskCoverage: number
}
