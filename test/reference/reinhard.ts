// Reinhard et al., "Photographic Tone Reproduction for Digital Images", with whole Gaussians applied directly.
import type { Image } from '../support/images.js'
import { clamp, convolve, gaussianKernel, logAverage, luminance, recombine } from './planes.js'

export function reinhardReference(image: Image, { key = 0.18, local = true } = {}) {
  const own = luminance(image)
  const scale = key / logAverage(own)
  const means = Array.from({ length: local ? 9 : 0 }, (_, i) =>
    convolve(own, image, gaussianKernel(1.6 ** i / 4), clamp),
  )
  const adaptation = own.map((value, pixel) => {
    for (let i = 0; i + 1 < means.length; i++) {
      const [inner, outer] = [scale * means[i][pixel], scale * means[i + 1][pixel]]
      if (Math.abs(inner - outer) / ((2 ** 8 * key) / 1.6 ** (2 * i) + inner) >= 0.05) break
      value = means[i][pixel]
    }
    return value
  })
  return recombine(image, adaptation, (l) => (scale * l) / (1 + scale * l))
}
