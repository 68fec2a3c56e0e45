// The CPU references are plain and slow on purpose, and share no code with src.
import { encode } from '../../demo/benchmark/reference/basics.js'
import type { Image, Picture } from '../support/images.js'

export { encode }
export type Plane = Float64Array

export function luminance({ data }: Image): Plane {
  const channel = (i: number) => Math.max(data[i], 0)
  return new Float64Array(data.length / 4).map(
    (_, i) => 0.2126 * channel(4 * i) + 0.7152 * channel(4 * i + 1) + 0.0722 * channel(4 * i + 2),
  )
}

export function logAverage(plane: Plane) {
  const lit = plane.filter((value) => value > 0)
  return Math.exp(lit.reduce((sum, value) => sum + Math.log(value), 0) / lit.length)
}

export const lowest = (plane: Plane) => plane.reduce((a, b) => Math.min(a, b))
export const highest = (plane: Plane) => plane.reduce((a, b) => Math.max(a, b))

export const clamp = (index: number, size: number) => Math.min(Math.max(index, 0), size - 1)

/** A clamped three-tap blur, repeated, is one wide kernel with this border. */
export function mirror(index: number, size: number) {
  const folded = ((index % (2 * size)) + 2 * size) % (2 * size)
  return folded < size ? folded : 2 * size - 1 - folded
}

export function convolve(plane: Plane, { width, height }: Image, kernel: number[], border = mirror): Plane {
  const radius = (kernel.length - 1) / 2
  const along = (source: Plane, size: number, step: number, lines: number, lineStep: number) => {
    const result = new Float64Array(source.length)
    const padded = new Float64Array(size + 2 * radius)
    for (let line = 0; line < lines; line++) {
      for (let i = 0; i < padded.length; i++)
        padded[i] = source[line * lineStep + border(i - radius, size) * step]
      for (let i = 0; i < size; i++) {
        let sum = 0
        for (let k = 0; k < kernel.length; k++) sum += kernel[k] * padded[i + k]
        result[line * lineStep + i * step] = sum
      }
    }
    return result
  }
  return along(along(plane, width, 1, height, width), height, width, width, 1)
}

export function gaussianKernel(sigma: number) {
  const radius = Math.ceil(4 * sigma)
  const bell = Array.from({ length: 2 * radius + 1 }, (_, i) =>
    Math.exp(-((i - radius) ** 2) / (2 * sigma * sigma)),
  )
  const total = bell.reduce((a, b) => a + b)
  return bell.map((weight) => weight / total)
}

/** Thesis eq. 3.4, then sRGB. */
export function recombine(
  { width, height, data }: Image,
  adaptation: Plane,
  curve: (luminance: number) => number,
): Picture {
  const gains = adaptation.map((value) => (value > 0 ? curve(value) / value : 0))
  return {
    width,
    height,
    data: Uint8Array.from(data, (value, i) =>
      i % 4 === 3 ? Math.round(255 * value) : encode(value * gains[i >> 2]),
    ),
  }
}
