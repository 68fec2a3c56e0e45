// Roch, "Real-Time Tone Mapping Using Selective Rendering", chapters 3 and 4, with the kernels applied directly as in 5.1.
import type { Image } from '../support/images.js'
import { clamp, convolve, highest, lowest, luminance, recombine, type Plane } from './planes.js'

/** Row 2s of Pascal's triangle, normalised. */
export function binomialKernel(s: number) {
  const row = [4 ** -s]
  for (let k = 1; k <= 2 * s; k++) row.push((row[k - 1] * (2 * s - k + 1)) / k)
  return row
}

export function capacity(l: number) {
  if (l < 0.0034) return l / 0.0014
  if (l < 1) return 2.4483 + Math.log(l / 0.0034) / 0.4027
  if (l < 7.2444) return 16.563 + (l - 1) / 0.4027
  return 32.0693 + Math.log(l / 7.2444) / 0.0556
}

export function search(image: Image, iterations = 10, threshold = 0.5) {
  const own = luminance(image)
  const levels: Plane[] = []
  const level = (s: number) => (levels[s] ??= convolve(own, image, binomialKernel(s)))
  const scales = new Uint8Array(own.length)
  const adaptation = own.map((value, i) => {
    for (
      let s = 1;
      s <= iterations && !(Math.abs(level(s)[i] - level(2 * s)[i]) / level(s)[i] > threshold);
      s++
    ) {
      value = level(s)[i]
      scales[i] = s
    }
    return value
  })
  return { adaptation, scales }
}

export function sobel(image: Image): Plane {
  const { width, height } = image
  const own = luminance(image)
  return own.map((_, i) => {
    const at = (dx: number, dy: number) =>
      own[clamp(Math.floor(i / width) + dy, height) * width + clamp((i % width) + dx, width)]
    const gx = at(1, -1) + 2 * at(1, 0) + at(1, 1) - at(-1, -1) - 2 * at(-1, 0) - at(-1, 1)
    const gy = at(-1, 1) + 2 * at(0, 1) + at(1, 1) - at(-1, -1) - 2 * at(0, -1) - at(1, -1)
    return Math.hypot(gx, gy)
  })
}

export function ashikhminReference(
  image: Image,
  { mode = 'local', iterations = 10, contrastThreshold = 0.5, range = undefined } = {},
) {
  const own = luminance(image)
  let adaptation = mode === 'global' ? own : search(image, iterations, contrastThreshold).adaptation
  if (mode === 'selective') adaptation = sobel(image).map((edge, i) => (edge > 0.1 ? adaptation[i] : own[i]))
  const [low, high] = (range ?? [lowest(own), highest(own)]).map(capacity)
  return recombine(image, adaptation, (l) => (high > low ? (capacity(l) - low) / (high - low) : 0.5))
}
