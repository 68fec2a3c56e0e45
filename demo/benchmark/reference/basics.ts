// The CPU reference is plain and slow on purpose, and shares no code with the package.

/** Linear RGBA, bottom row first. */
export interface Light {
  width: number
  height: number
  data: Float32Array
}

export const limit = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high)
export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i)
export const sum = (values: number[]): number => values.reduce((a, b) => a + b)
export const between = (from: number, to: number, share: number): number => from + share * (to - from)

export function smooth(low: number, high: number, x: number): number {
  const t = limit((x - low) / (high - low), 0, 1)
  return t * t * (3 - 2 * t)
}

export const brightness = ([r, g, b]: number[]): number =>
  0.6 * (0.2126 * r + 0.7152 * g + 0.0722 * b) + 0.4 * Math.max(r, g, b)

/** Over middle grey. */
export const stopsOf = (level: number): number => Math.log2(level / 0.18)

/** The border repeats. */
export function colorOf({ width, height, data }: Light, x: number, y: number): number[] {
  const at = 4 * (limit(y, 0, height - 1) * width + limit(x, 0, width - 1))
  return [data[at], data[at + 1], data[at + 2]]
}

/** To an 8-bit sRGB level. */
export function encode(linear: number): number {
  const value = limit(linear, 0, 1)
  return Math.round(255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055))
}
