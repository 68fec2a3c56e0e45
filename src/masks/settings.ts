import type { MaskSource } from '../frame/contracts/MaskSource.js'
import { besideNeutral, ifNumbers, linearly } from '../options/blends.js'
import { blending, choice, either, flag, integer, number, objectWith } from '../options/fields.js'
import type { Group } from '../options/groups.js'
import { sobelMask } from './sobel/sobelMask.js'

/** Which pixels get the costly estimate. */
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

/** Whether the mask marks only what the operator needs, and so may rest with it. Any threshold that the game gives holds in every frame. */
export function followsOperator({ thresholdType, threshold, source }: MaskSettings): boolean {
  return thresholdType === 'absolute' && threshold === null && source.followsOperator === true
}

export function maskGroup(): Group<MaskSettings> {
  return {
    fields: {
      source: objectWith<MaskSource>('detect', 'a mask source such as sobelMask()', sobelMask()),
      threshold: blending(either(choice(null), number(0, 0, 1e9)), ifNumbers(linearly)),
      thresholdType: choice('absolute', 'relative', 'percentile'),
      resolution: choice(1 / 4, 1, 1 / 2, 1 / 8, 1 / 16),
      removeIsolated: flag(false),
      feather: number(0, 0, 64, 'pixels', besideNeutral(0)),
      refreshInterval: blending(integer(1, 1, 240, 'frames')),
      unmarked: choice('approximate', 'own'),
      target: blending(choice('composer', 'private')),
    },
    conflict({ threshold, thresholdType }) {
      const limit = { absolute: Infinity, relative: 1, percentile: 100 }[thresholdType]
      if (threshold === null || threshold <= limit) return undefined
      return `mask.threshold must be from 0 to ${limit} when mask.thresholdType is "${thresholdType}", but is ${threshold}. Set both in one object.`
    },
  }
}
