import type { Texture } from 'three'
import type { MeteringSource } from '../frame/contracts/MeteringSource.js'
import { asLimit, ifNumbers, inStops } from '../options/blends.js'
import { blending, choice, either, flag, number, objectWith, type Field } from '../options/fields.js'
import type { Group, Schema } from '../options/groups.js'
import { cameraField, type CameraSettings } from './camera.js'
import { compensationField } from './compensation.js'

/** From far under starlight to over the sun's own disc. */
const EV100_RANGE = [-30, 40] as const

export const ev100Field = (): Field<number | null> => either(choice(null), number(0, ...EV100_RANGE, 'EV100'))

/** How the automatic exposure is found. */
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
  /** `'auto'` (default) leaves an ordinarily lit scene alone, lifts a dark one and brings a bright one down. `'absolute'` also darkens by cd/m². A number, 0.01 to 1, is the level at which the average is shown. */
  key: 'auto' | 'absolute' | number
  /** The share of the metered correction, in stops, that is applied, 0 to 1 (default). 0 keeps the scene's own exposure. */
  strength: number
  /** Lowest automatic exposure, in stops from the scene's own. Default −32. */
  minExposure: number
  /** Highest automatic exposure, in stops. Default 32. */
  maxExposure: number
  /** The dimmest light that the eye adapts to, in EV100, −30 to 40. Default `null`, for no limit. */
  minEV100: number | null
  /** The brightest light that it adapts to, likewise. Equal limits hold the eye at that light. Default `null`. */
  maxEV100: number | null
  /** A real camera, whose exposure takes the place of the meter's, with no easing. Default `null`. */
  camera: CameraSettings | null
  /** Up to 8 points of [average luminance in cd/m², stops to add], by rising luminance. Default none. */
  compensation: readonly (readonly [number, number])[]
  /** Weighs pixels by their alpha. Default true. */
  ignoreTransparent: boolean
  /** Leaves out pixels where nothing wrote depth. Default false. It needs the scene's depth. */
  ignoreBackground: boolean
  /** Meters something other than the frame, such as `sceneStatistics()`. Default `null`. */
  source: MeteringSource | null
}

/** How fast the exposure follows the light. */
export interface AdaptationSettings {
  /** Whether it follows gradually, and not at once. Default true. */
  enabled: boolean
  /** Speed toward a brighter scene, 0 (held) to 100. At 1, cones take 0.1 s and rods 0.4 s. Default 0.5. */
  speedToLight: number
  /** Speed toward a darker scene, likewise. Default 0.35. */
  speedToDark: number
}

export interface MeterSettings {
  /** Compensation in stops, −32 to 32. Default 0. */
  exposure: number
  /** `'relative'` (default) for lights near 1. With `'physical'`, the keys `'auto'` and `'absolute'` expose for any light in lux. */
  lightUnits: 'relative' | 'physical'
  /** How the automatic exposure is found. */
  metering: MeteringSettings
  /** Temporal adaptation. On by default. */
  adaptation: AdaptationSettings
}

/** Of two limits that have crossed, the one that was not named gives way. */
function settle(values: MeteringSettings, named: Partial<MeteringSettings>): void {
  if ((values.minEV100 ?? -Infinity) > (values.maxEV100 ?? Infinity))
    values.minEV100 = values.maxEV100 = named.maxEV100 === undefined ? values.minEV100 : values.maxEV100
  if (values.minExposure > values.maxExposure)
    values.minExposure = values.maxExposure =
      named.maxExposure === undefined ? values.minExposure : values.maxExposure
  if (values.lowPercentile < values.highPercentile) return
  if (named.highPercentile === undefined) values.highPercentile = (values.lowPercentile + 100) / 2
  else values.lowPercentile = values.highPercentile / 2
}

function meteringGroup(): Group<MeteringSettings> {
  const order = (
    values: MeteringSettings,
    low: keyof MeteringSettings,
    rule: string,
    high: keyof MeteringSettings,
  ): string =>
    `metering.${low} (${values[low]}) must be ${rule} metering.${high} (${values[high]}). Set both in one object.`
  return {
    fields: {
      method: choice('histogram', 'extrema', 'manual'),
      luminance: number(0.18, 1e-7, 65504, 'scene units', inStops),
      weights: {
        canBlend: (value) => typeof value === 'string',
        ...blending(
          either(
            choice('average', 'center', 'spot'),
            objectWith<Texture, 'average'>('isTexture', 'a Texture', 'average'),
          ),
        ),
      },
      spotRadius: number(0.1, 0.02, 1),
      lowPercentile: number(0.1, 0, 100, '%'),
      highPercentile: number(99, 0, 100, '%'),
      key: blending(either(choice('auto', 'absolute'), number(0.18, 0.01, 1)), ifNumbers(inStops)),
      strength: number(1, 0, 1),
      minExposure: number(-32, -32, 32, 'stops'),
      maxExposure: number(32, -32, 32, 'stops'),
      minEV100: blending(ev100Field(), asLimit(EV100_RANGE[0])),
      maxEV100: blending(ev100Field(), asLimit(EV100_RANGE[1])),
      camera: cameraField(),
      compensation: compensationField(),
      ignoreTransparent: blending(flag(true)),
      ignoreBackground: flag(false),
      source: objectWith<MeteringSource, null>('probe', 'null or sceneStatistics()', null),
    },
    settle,
    conflict(values) {
      if (values.lowPercentile >= values.highPercentile)
        return order(values, 'lowPercentile', 'below', 'highPercentile')
      if ((values.minEV100 ?? -Infinity) > (values.maxEV100 ?? Infinity))
        return order(values, 'minEV100', 'at most', 'maxEV100')
      return values.minExposure > values.maxExposure
        ? order(values, 'minExposure', 'at most', 'maxExposure')
        : undefined
    },
  }
}

export function meterFields(): Schema<MeterSettings> {
  return {
    exposure: number(0, -32, 32, 'stops'),
    lightUnits: blending(choice('relative', 'physical')),
    metering: meteringGroup(),
    adaptation: {
      idle: { speedToLight: 100, speedToDark: 100 },
      fields: {
        enabled: flag(true),
        speedToLight: number(0.5, 0, 100),
        speedToDark: number(0.35, 0, 100),
      },
    },
  }
}
