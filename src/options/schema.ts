import type { Texture } from 'three'
import type { MaskSource } from '../masks/MaskSource.js'
import { sobelMask } from '../masks/sobel/sobelMask.js'
import type { MeteringSource } from '../metering/MeteringSource.js'
import { ashikhmin } from '../operators/ashikhmin/ashikhmin.js'
import type { Operator } from '../operators/Operator.js'
import { choice, either, flag, integer, number, objectWith, type Field } from './fields.js'
import type { Group } from './live.js'
import type { MaskSettings, MeteringSettings, Settings } from './types.js'

export const MAX_COMPENSATION_POINTS = 8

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

function maskGroup(): Group<MaskSettings> {
  return {
    fields: {
      source: objectWith<MaskSource>('createDetector', 'a mask source such as sobelMask()', sobelMask()),
      threshold: either(choice(null), number(0, 0, 1e9)),
      thresholdType: choice('absolute', 'relative', 'percentile'),
      resolution: choice(1 / 4, 1, 1 / 2, 1 / 8, 1 / 16),
      removeIsolated: flag(false),
      feather: number(0, 0, 64),
      refreshInterval: integer(1, 1, 240),
      unmarked: choice('approximate', 'own'),
      target: choice('composer', 'private'),
    },
    conflict({ threshold, thresholdType }) {
      const limit = { absolute: Infinity, relative: 1, percentile: 100 }[thresholdType]
      if (threshold === null || threshold <= limit) return undefined
      return `mask.threshold must be from 0 to ${limit} when mask.thresholdType is "${thresholdType}", but is ${threshold}. Set both in one object.`
    },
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
      compensation: compensationCurve(),
      ignoreTransparent: flag(true),
      ignoreBackground: flag(false),
      source: objectWith<MeteringSource, null>('createProbe', 'null or sceneStatistics()', null),
    },
    conflict(values) {
      if (values.lowPercentile >= values.highPercentile)
        return order(values, 'lowPercentile', 'below', 'highPercentile')
      return values.minExposure > values.maxExposure
        ? order(values, 'minExposure', 'at most', 'maxExposure')
        : undefined
    },
  }
}

/** Every option's default and range. `types.ts` gives the units. */
export function settingsGroup(): Group<Settings> {
  return {
    fields: {
      operator: objectWith<Operator>('createStage', 'an operator such as reinhard()', ashikhmin()),
      mode: choice('selective', 'local', 'global'),
      profile: choice('game', 'paper'),
      exposure: number(0, -32, 32),
      contrast: number(1, 0.25, 4),
      detail: number(1, 0, 3),
      saturation: number(1, 0, 3),
      luminanceScale: number(100, 1e-9, 1e9),
      pixelsPerDegree: number(45, 5, 200),
      debug: choice('none', 'mask', 'adaptation', 'scale', 'stops', 'histogram', 'weights'),
      mask: maskGroup(),
      metering: meteringGroup(),
      adaptation: {
        fields: {
          enabled: flag(true),
          speedToLight: number(0.5, 0.01, 100),
          speedToDark: number(0.35, 0.01, 100),
        },
      },
      glare: { fields: { enabled: flag(false), strength: number(1, 0, 16), trail: number(0, 0, 10) } },
      acuity: { fields: { enabled: flag(false), strength: number(1, 0, 4) } },
      blueShift: { fields: { enabled: flag(false), strength: number(1, 0, 1) } },
    },
  }
}
