import { DataTexture, DataUtils, HalfFloatType, LinearFilter, RGBAFormat, Vector3, type Matrix3 } from 'three'

export const MOST_BYTES = 200e6
const LONGEST_SIDE = 8192
const MOST_PIXELS = 8192 * 4096
const HALF_MAX = 65504

/** Linear Rec. 709 RGBA in half floats, bottom row first. */
export interface HdrImage {
  width: number
  height: number
  /** A pixel's width over its height. */
  pixelAspect: number
  data: Uint16Array
  /** What the file's values were multiplied by, to fit half floats. */
  scale: number
  /** Pixels that were NaN, infinite or too bright for a half float. */
  clamped: number
}

export function requireSize(width: number, height: number): void {
  if (!(width >= 1 && height >= 1))
    throw new Error(`its header gives a size of ${width}×${height}, so it is damaged. Export it again.`)
  if (Math.max(width, height) <= LONGEST_SIDE && width * height <= MOST_PIXELS) return
  throw new Error(
    `it is ${width}×${height}, and the limit is ${LONGEST_SIDE} pixels a side and as many as 8192×4096 in all. Scale it down.`,
  )
}

export function truncated(): Error {
  return new Error('it ends before its last pixel, so it is truncated. Copy or download it again.')
}

/** Half floats lose their digits under 2⁻¹⁴ and end at 2¹⁶. A picture that strays toward either is moved to the middle. */
function scaleFor(source: ArrayLike<number>, toRec709?: Matrix3): number {
  const color = new Vector3()
  let [stops, count, peak] = [0, 0, 0]
  for (let at = 0; at < source.length; at += 4) {
    color.fromArray(source, at)
    if (toRec709) color.applyMatrix3(toRec709)
    const level = Math.max(color.x, color.y, color.z)
    if (!(level > 0 && level < Infinity)) continue
    stops += Math.log2(level)
    peak = Math.max(peak, level)
    count++
  }
  const average = stops / count
  return average < -7 || (peak > HALF_MAX && average > 0) ? 2 ** (-2 - average) : 1
}

/** `indexOf` gives the RGBA pixel of `source` that is shown at (x, y) from the top left, or -1 for none. */
export function arrange(
  source: ArrayLike<number>,
  { width, height, pixelAspect }: Omit<HdrImage, 'data' | 'clamped' | 'scale'>,
  indexOf: (x: number, y: number) => number,
  toRec709?: Matrix3,
): HdrImage {
  const data = new Uint16Array(4 * width * height)
  const color = new Vector3()
  const scale = scaleFor(source, toRec709)
  const toHalf = (value: number): number => DataUtils.toHalfFloat(Math.min(Math.max(value, 0), HALF_MAX) || 0)
  let clamped = 0
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const index = indexOf(x, height - 1 - y)
      if (index < 0) continue
      color.fromArray(source, 4 * index)
      if (toRec709) color.applyMatrix3(toRec709)
      color.multiplyScalar(scale)
      if (!(Math.max(color.x, color.y, color.z) <= HALF_MAX)) clamped++
      data[at] = toHalf(color.x)
      data[at + 1] = toHalf(color.y)
      data[at + 2] = toHalf(color.z)
      data[at + 3] = toHalf(1)
    }
  }
  return { width, height, pixelAspect, data, scale, clamped }
}

export function toTexture({ data, width, height }: HdrImage): DataTexture {
  const texture = new DataTexture(data, width, height, RGBAFormat, HalfFloatType)
  texture.minFilter = texture.magFilter = LinearFilter
  texture.needsUpdate = true
  return texture
}
