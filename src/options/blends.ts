// The ways in which an option passes from one value to another. None allocates.
import { MathUtils } from 'three'

/** `scratch` belongs to the caller, and keeps any object that a blend returns from one call to the next. */
export type Blend<T> = (from: T, to: T, share: number, scratch: Record<string, unknown>) => T

/** A distance from a neutral value that changes no pixel. */
export const UNSEEN = 1e-9

/** Rounding must not leave the option's range. */
const within = (value: number, a: number, b: number): number =>
  MathUtils.clamp(value, Math.min(a, b), Math.max(a, b))

export const linearly = (from: number, to: number, share: number): number =>
  within(MathUtils.lerp(from, to, share), from, to)

/** For amounts of light. */
export const inStops = (from: number, to: number, share: number): number =>
  within(from ** (1 - share) * to ** share, from, to)

/** For what has no values in between, and needs no other shader. */
export const halfWay = <T>(from: T, to: T, share: number): T => (share < 0.5 ? from : to)

/** For a number whose `neutral` value drops a shader. The blend stays just beside that, so that no share compiles. */
export function besideNeutral(neutral: number): (from: number, to: number, share: number) => number {
  return (from, to, share) => {
    const value = linearly(from, to, share)
    return value === neutral && from !== to ? neutral + UNSEEN * Math.sign(from + to - 2 * neutral) : value
  }
}

/** For a limit that is null when there is none, which is as good as one at `far`. */
export function asLimit(far: number): Blend<number | null> {
  return (from, to, share) => {
    if (from !== null && to !== null) return linearly(from, to, share)
    if (share === 0 || share === 1) return halfWay(from, to, share)
    // Only a limit's last few stops can be seen, so those get most of the way.
    return linearly(from ?? to ?? far, far, (from === null ? 1 - share : share) ** 3)
  }
}

/** Numbers by `blend`, and any other values half way. */
export function ifNumbers<T>(blend: (from: number, to: number, share: number) => number): Blend<T> {
  return (from, to, share) =>
    typeof from === 'number' && typeof to === 'number'
      ? (blend(from, to, share) as T)
      : halfWay(from, to, share)
}
