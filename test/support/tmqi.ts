// Yeganeh and Wang, "Objective Quality Assessment of Tone-Mapped Images".
import type { Image, Picture } from './images.js'
import { deviation, lumaOf, mean, meanOverWindows, type Plane } from './metrics.js'

/** Φ, by Abramowitz and Stegun's 26.2.17. */
function normalCdf(z: number) {
  const t = 1 / (1 + 0.2316419 * Math.abs(z))
  const tail =
    0.3989423 *
    Math.exp((-z * z) / 2) *
    t *
    (0.3193815 + t * (-0.3565638 + t * (1.781478 + t * (-1.821256 + t * 1.330274))))
  return z > 0 ? 1 - tail : tail
}

function halve({ width, height, data }: Plane): Plane {
  const [w, h] = [width >> 1, height >> 1]
  const halved = new Float64Array(w * h).map((_, i) => {
    const at = 2 * Math.floor(i / w) * width + 2 * (i % w)
    return (data[at] + data[at + 1] + data[at + width] + data[at + width + 1]) / 4
  })
  return { width: w, height: h, data: halved }
}

function structuralFidelity(hdr: Plane, ldr: Plane) {
  const low = hdr.data.reduce((a, b) => Math.min(a, b))
  const high = hdr.data.reduce((a, b) => Math.max(a, b))
  hdr = { ...hdr, data: hdr.data.map((value) => ((value - low) / (high - low)) * (2 ** 32 - 1)) }
  return [0.0448, 0.2856, 0.3001, 0.2363, 0.1333].reduce((product, weight, scale) => {
    const f = 16 >> scale
    const u = 128 / (1.4 * 260 * (0.0192 + 0.114 * f) * Math.exp(-((0.114 * f) ** 1.1)))
    const score = meanOverWindows(hdr, ldr, (_a, _b, varA, varB, cov) => {
      const [s1, s2] = [Math.sqrt(varA), Math.sqrt(varB)]
      const [p1, p2] = [normalCdf((3 * (s1 - u)) / u), normalCdf((3 * (s2 - u)) / u)]
      return ((2 * p1 * p2 + 0.01) / (p1 * p1 + p2 * p2 + 0.01)) * ((cov + 10) / (s1 * s2 + 10))
    })
    ;[hdr, ldr] = [halve(hdr), halve(ldr)]
    return product * score ** weight
  }, 1)
}

function naturalness({ width, height, data }: Plane) {
  const deviations = []
  for (let y = 0; y + 11 <= height; y += 11) {
    for (let x = 0; x + 11 <= width; x += 11) {
      deviations.push(
        deviation(new Float64Array(121).map((_, i) => data[(y + Math.floor(i / 11)) * width + x + (i % 11)])),
      )
    }
  }
  const beta = (x: number) => (x < 1 ? x ** 3.4 * (1 - x) ** 9.1 : 0)
  return (
    (Math.exp(-(((mean(data) - 115.94) / 27.99) ** 2) / 2) * beta(mean(deviations) / 64.29)) /
    beta(3.4 / 12.5)
  )
}

export function tmqi(image: Image, picture: Picture) {
  const luma = lumaOf(picture)
  return 0.8012 * structuralFidelity(lumaOf(image), luma) ** 0.3046 + 0.1988 * naturalness(luma) ** 0.7088
}
