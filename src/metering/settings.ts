import type { Texture } from 'three'
import type { MeteringSource } from '../frame/contracts/MeteringSource.js'
import { choice, either, flag, number, objectWith, type Field } from '../options/fields.js'
import type { Group, Schema } from '../options/live.js'

export const MAX_COMPENSATION_POINTS = 8
/** From far under starlight to over the sun's own disc. */
export const EV100_RANGE = [-30, 40] as const

export const ev100Field = (): Field<number | null> => either(choice(null), number(0, ...EV100_RANGE))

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
  /** The brightest light that it adapts to, likewise. Equal limits are a fixed camera. */
  maxEV100: number | null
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
  metering: MeteringSettings
  /** Temporal adaptation. On by default. */
  adaptation: AdaptationSettings
}

function compensationCurve(): Field<MeteringSettings['compensation']> {
  const isPoint = (point: unknown, index: number, points: number[][]): boolean =>
    Array.isArray(point) &&
    point.length === 2 &&
    point.every(Number.isFinite) &&
    point[0] > (index === 0 ? 0 : points[index - 1][0]) &&
    Math.abs(point[1]) <= 32
  return {
    initial: Object.freeze([]),
    expects: `up to ${MAX_COMPENSATION_POINTS} [cd/m² above 0, stops from -32 to 32] pairs, by rising luminance`,
    accepts: (value) =>
      Array.isArray(value) && value.length <= MAX_COMPENSATION_POINTS && value.every(isPoint),
  }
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
      luminance: number(0.18, 1e-7, 65504),
      weights: either(
        choice('average', 'center', 'spot'),
        objectWith<Texture, 'average'>('isTexture', 'a Texture', 'average'),
      ),
      spotRadius: number(0.1, 0.02, 1),
      lowPercentile: number(0.1, 0, 100),
      highPercentile: number(99, 0, 100),
      key: either(choice('auto', 'absolute'), number(0.18, 0.01, 1)),
      strength: number(1, 0, 1),
      minExposure: number(-32, -32, 32),
      maxExposure: number(32, -32, 32),
      minEV100: ev100Field(),
      maxEV100: ev100Field(),
      compensation: compensationCurve(),
      ignoreTransparent: flag(true),
      ignoreBackground: flag(false),
      source: objectWith<MeteringSource, null>('probe', 'null or sceneStatistics()', null),
    },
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
    exposure: number(0, -32, 32),
    lightUnits: choice('relative', 'physical'),
    metering: meteringGroup(),
    adaptation: {
      fields: {
        enabled: flag(true),
        speedToLight: number(0.5, 0, 100),
        speedToDark: number(0.35, 0, 100),
      },
    },
  }
}
