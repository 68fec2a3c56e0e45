import type { Picture } from './images.js'

export interface Plane {
  width: number
  height: number
  data: Float64Array
}

export function lumaOf({
  width,
  height,
  data,
}: {
  width: number
  height: number
  data: ArrayLike<number>
}): Plane {
  const luma = new Float64Array(width * height)
  for (let i = 0; i < luma.length; i++)
    luma[i] = 0.2126 * data[4 * i] + 0.7152 * data[4 * i + 1] + 0.0722 * data[4 * i + 2]
  return { width, height, data: luma }
}

export function mean(values: ArrayLike<number>) {
  let sum = 0
  for (let i = values.length - 1; i >= 0; i--) sum += values[i]
  return sum / values.length
}

export function deviation(values: number[] | Float64Array) {
  const centre = mean(values)
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)))
}

export const meanLevel = (picture: Picture) => mean(lumaOf(picture).data)

export const blownShare = (picture: Picture) => mean(lumaOf(picture).data.map((luma) => Number(luma >= 245)))

/** Each pixel's largest difference over the colour channels. */
export function differences(a: Picture, b: Picture) {
  if (a.data.length !== b.data.length)
    throw new Error(`The pictures differ in size: ${a.width}×${a.height} and ${b.width}×${b.height}.`)
  const gap = (i: number) => Math.abs(a.data[i] - b.data[i])
  return new Uint8Array(a.data.length / 4).map((_, i) => Math.max(gap(4 * i), gap(4 * i + 1), gap(4 * i + 2)))
}

export const shareOff = (a: Picture, b: Picture, levels = 3) =>
  mean(differences(a, b).map((gap) => Number(gap > levels)))

export const largestGap = (a: Picture, b: Picture) =>
  differences(a, b).reduce((most, gap) => Math.max(most, gap), 0)

/** Means under an 11×11 Gaussian window of σ 1.5, wherever the window fits. */
function windowMeans(values: Float64Array, width: number, height: number) {
  const bell = Float64Array.from({ length: 11 }, (_, i) => Math.exp(-((i - 5) ** 2) / 4.5))
  const weights = bell.map((weight) => weight / (11 * mean(bell)))
  const filter = (source: Float64Array, stride: number, step: number, columns: number, rows: number) => {
    const result = new Float64Array(columns * rows)
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        let sum = 0
        for (let k = 0; k < 11; k++) sum += weights[k] * source[y * stride + x + k * step]
        result[y * columns + x] = sum
      }
    }
    return result
  }
  return filter(filter(values, width, 1, width - 10, height), width - 10, width - 10, width - 10, height - 10)
}

/** The mean of `score` over all windows, given each window's means, variances and covariance. */
export function meanOverWindows(
  a: Plane,
  b: Plane,
  score: (meanA: number, meanB: number, varA: number, varB: number, cov: number) => number,
) {
  const means = (values: Float64Array) => windowMeans(values, a.width, a.height)
  const product = (p: Plane, q: Plane) => means(p.data.map((value, i) => value * q.data[i]))
  const [ma, mb, aa, bb, ab] = [means(a.data), means(b.data), product(a, a), product(b, b), product(a, b)]
  return mean(
    ma.map((m, i) =>
      score(m, mb[i], Math.max(aa[i] - m * m, 0), Math.max(bb[i] - mb[i] ** 2, 0), ab[i] - m * mb[i]),
    ),
  )
}

/** Wang et al., "Image Quality Assessment: From Error Visibility to Structural Similarity". On luma, not downsampled. */
export function ssim(a: Picture, b: Picture) {
  const [c1, c2] = [(0.01 * 255) ** 2, (0.03 * 255) ** 2]
  return meanOverWindows(
    lumaOf(a),
    lumaOf(b),
    (ma, mb, va, vb, cov) =>
      ((2 * ma * mb + c1) * (2 * cov + c2)) / ((ma * ma + mb * mb + c1) * (va + vb + c2)),
  )
}

/** Every number of `readStatistics()`, the histogram's too. */
export const numbersIn = (value): number[] =>
  typeof value === 'number'
    ? [value]
    : typeof value === 'string'
      ? []
      : Object.values(value ?? {}).flatMap(numbersIn)
