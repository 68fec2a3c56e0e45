// Banterle et al., "CG-TMO", eq. 1 and 2, with a bilateral filter that visits every pixel in reach.
import type { Image } from '../support/images.js'
import { clamp, highest, logAverage, luminance, recombine, type Plane } from './planes.js'

function bilateral(plane: Plane, { width, height }: Image, spatial: number, range: number): Plane {
  const logs = plane.map(Math.log10)
  return logs.map((own, i) => {
    let [sum, total] = [0, 0]
    for (let dy = -2 * spatial; dy <= 2 * spatial; dy++) {
      for (let dx = -2 * spatial; dx <= 2 * spatial; dx++) {
        if (dx * dx + dy * dy > 4 * spatial * spatial) continue
        const other = logs[clamp(Math.floor(i / width) + dy, height) * width + clamp((i % width) + dx, width)]
        const weight = Math.exp(
          -(dx * dx + dy * dy) / (2 * spatial * spatial) - (other - own) ** 2 / (2 * range * range),
        )
        sum += weight * other
        total += weight
      }
    }
    return 10 ** (sum / total)
  })
}

export function dragoReference(image: Image, { bias = 0.85, local = true } = {}) {
  const own = luminance(image)
  const average = logAverage(own)
  const most = highest(own) / average
  const curve = (l: number) =>
    Math.log(l / average + 1) /
    Math.log(2 + 8 * (l / average / most) ** (Math.log(bias) / Math.log(0.5))) /
    Math.log10(most + 1)
  return recombine(image, local ? bilateral(own, image, 8, 0.4) : own, curve)
}
