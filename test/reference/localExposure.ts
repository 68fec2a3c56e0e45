// Local exposure with no grid: the base layer is a true bilateral filter, and the result is left for a film curve.
import type { Image } from '../support/images.js'
import { convolve, gaussianKernel, luminance } from './planes.js'

export function localExposureReference(image: Image, { highlights, shadows, detail, scale }): Image {
  const stops = luminance(image).map((value) => Math.log2(value / 0.18))
  // The σs that the grid's cells and stops give, with what gathering, blurring and interpolating add.
  const kernel = gaussianKernel(Math.sqrt(1 + 1 / 12 + 1 / 6) * scale * Math.max(image.width, image.height))
  const rangeVariance = 0.8 ** 2 + 1 / 6
  const base = new Float64Array(stops.length)
  const STEP = 0.125
  for (const step of new Set(stops.map((value) => Math.round(value / STEP)))) {
    const weights = stops.map((value) => Math.exp(-((value - step * STEP) ** 2) / (2 * rangeVariance)))
    const [sums, totals] = [weights.map((weight, i) => weight * stops[i]), weights].map((plane) =>
      convolve(plane, image, kernel),
    )
    stops.forEach((value, i) => Math.round(value / STEP) === step && (base[i] = sums[i] / totals[i]))
  }
  const gains = base.map((value, i) => {
    const rounded = Math.hypot(value, 0.7) - 0.7
    const region = (highlights * (value + rounded) + shadows * (value - rounded)) / 2
    return 2 ** (region + detail * (stops[i] - value) - stops[i])
  })
  return { ...image, data: image.data.map((value, i) => (i % 4 === 3 ? value : value * gains[i >> 2])) }
}
