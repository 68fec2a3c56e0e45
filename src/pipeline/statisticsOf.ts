import type { ToneMapping } from 'three'
import { METER_SLOTS } from '../frame/state/meterSlots.js'
import { toEV100 } from '../metering/ev100.js'
import { landmarksOf } from '../operators/highlight-recovery/compression/gameCurve.js'

/** What `readStatistics()` says of the last frame. Luminances are in scene units, and shares run from 0 to 1. */
export interface Statistics {
  /** The frame's log average. */
  averageLuminance: number
  /** The dark end of the metered range, once `metering.lowPercentile` has trimmed it. */
  minLuminance: number
  /** The bright end of the metered range, once `metering.highPercentile` has trimmed it. */
  maxLuminance: number
  /** The average that the eye has adapted to so far. */
  adaptedLuminance: number
  /** That average in EV100, by `luminanceScale`. */
  ev100: number
  /** The exposure in use, in stops from the scene's own. */
  exposure: number
  /** Share of pixels on which the costly estimate ran. */
  maskCoverage: number
}

/** Why the exposure is what it is, and what it leaves unseen. The four terms in stops add up to `exposure`. */
export interface Explanation {
  /** `averageLuminance` in EV100, or null if the frame had nothing to meter. */
  meteredEV100: number | null
  /** The stops that the meter's rule asks for. */
  correction: number
  /** The stops of the `exposure` option and of `metering.compensation`. */
  compensation: number
  /** The option of `metering` that holds the exposure, if any. */
  limit: 'minEV100' | 'maxEV100' | 'minExposure' | 'maxExposure' | 'camera' | null
  /** The stops that it adds. */
  limitStops: number
  /** The stops by which the exposure in use still differs from its target. */
  easing: number
  /** The share of the frame at each luminance, by the metering weights. Pure black is in no bin. */
  histogram: { firstEV100: number; binsAStop: number; shares: number[] }
  /** The share of the frame in which the curve alone would lose its shading. */
  overexposedShare: number
  /** The share that is not black, but too dark to see without `shadows`. */
  darkShare: number
}

export type FullStatistics = Statistics & Explanation

/** What the figures need to know of the frame that they describe. */
export interface Circumstances {
  gameExposure: number
  gameCurve: ToneMapping
  luminanceScale: number
  hasCamera: boolean
}

// As in bins.glsl.
export const BINS = 128
const BINS_A_STOP = 3
const FIRST_BIN_STOP = -25
/** In stops under middle grey. ACES shows that at a level of about 20. */
const TOO_DARK = -3.2
/** In stops. Less is rounding. */
const NOTICED = 0.005

/** `state` is the meter's, and `bins` are the histogram of luminance and then that of brightness. */
export function statisticsOf(
  state: Float32Array,
  bins: Float32Array,
  maskCoverage: number,
  frame: Circumstances,
): FullStatistics {
  const value = (slot: (typeof METER_SLOTS)[number]): number => state[METER_SLOTS.indexOf(slot)]
  const inEV100 = (luminance: number): number => toEV100(luminance * frame.luminanceScale)
  const exposure = Math.log2(value('exposure') / frame.gameExposure)
  const given = Math.log2(value('compensation'))
  const byLight = value('askedStops') - value('curveStops') - value('correction')
  const byStops = value('aimStops') - value('askedStops')
  const held = (stops: number, up: Explanation['limit'], down: Explanation['limit']): Explanation['limit'] =>
    stops > NOTICED ? up : stops < -NOTICED ? down : null
  const firstStop = FIRST_BIN_STOP + Math.log2(value('exposure') / 0.18)
  const shareOver = (stops: number): number =>
    bins
      .subarray(BINS)
      .reduce(
        (sum, share, i) =>
          sum + share * Math.min(Math.max(i + 0.5 - (stops - firstStop) * BINS_A_STOP, 0), 1),
        0,
      )
  return {
    averageLuminance: value('frameAverage'),
    minLuminance: value('frameLow'),
    maxLuminance: value('frameHigh'),
    adaptedLuminance: value('average'),
    ev100: inEV100(value('average')),
    exposure,
    maskCoverage,
    meteredEV100: value('frameAverage') > 0 ? inEV100(value('frameAverage')) : null,
    correction: value('correction'),
    compensation: given + value('curveStops'),
    limit: frame.hasCamera
      ? 'camera'
      : (held(byStops, 'minExposure', 'maxExposure') ?? held(byLight, 'maxEV100', 'minEV100')),
    limitStops: byLight + byStops,
    easing: exposure - given - value('aimStops'),
    histogram: {
      firstEV100: inEV100(2 ** FIRST_BIN_STOP),
      binsAStop: BINS_A_STOP,
      shares: [...bins.subarray(0, BINS)],
    },
    overexposedShare: shareOver(landmarksOf(frame.gameCurve).shadingFades),
    darkShare: shareOver(-Infinity) - shareOver(TOO_DARK),
  }
}
