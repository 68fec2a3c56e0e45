// The option `metering.compensation`.
import { MathUtils } from 'three'
import { halfWay, linearly } from '../options/blends.js'
import type { Field } from '../options/fields.js'
import type { Values } from '../options/groups.js'

export const MAX_COMPENSATION_POINTS = 8

/** [cd/m², stops], by rising luminance. */
export type Points = readonly (readonly [number, number])[]

function stopsAt(points: Points, candelas: number): number {
  let stops = points.length > 0 ? points[0][1] : 0
  for (let i = 1; i < points.length; i++) {
    const from = points[i - 1]
    const passed = Math.log(candelas / from[0]) / Math.log(points[i][0] / from[0])
    stops += (points[i][1] - from[1]) * MathUtils.clamp(passed, 0, 1)
  }
  return stops
}

/** The least luminance over `candelas` at which a curve has a point. */
function placeAfter(points: Points, candelas: number): number {
  for (let i = 0; i < points.length; i++) if (points[i][0] > candelas) return points[i][0]
  return Infinity
}

const nextPlace = (a: Points, b: Points, candelas: number): number =>
  Math.min(placeAfter(a, candelas), placeAfter(b, candelas))

/** Has a point wherever either curve has one. If those are too many, it keeps both ends and an even choice of the rest. */
function blendCurves(from: Points, to: Points, share: number, scratch: Values): Points {
  if (share === 0 || share === 1) return halfWay(from, to, share)
  const pool = (scratch.pool ??= Array.from({ length: MAX_COMPENSATION_POINTS }, () => [0, 0])) as [
    number,
    number,
  ][]
  const mixed = (scratch.points ??= []) as [number, number][]
  let places = 0
  for (let at = nextPlace(from, to, 0); at < Infinity; at = nextPlace(from, to, at)) places++
  const stride = Math.max((places - 1) / (MAX_COMPENSATION_POINTS - 1), 1)
  let count = 0
  for (let i = 0, at = nextPlace(from, to, 0); i < places; i++, at = nextPlace(from, to, at)) {
    if (i !== Math.round(count * stride)) continue
    const point = (mixed[count] = pool[count++])
    point[0] = at
    point[1] = MathUtils.clamp(linearly(stopsAt(from, at), stopsAt(to, at), share), -32, 32)
  }
  mixed.length = count
  return mixed
}

export function compensationField(): Field<Points> {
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
    blend: blendCurves,
  }
}
