/** One bilinear tap of a symmetric filter, in texels. */
export interface Tap {
  offset: number
  weight: number
}

/** Φ, by the series 26.2.11 of Abramowitz and Stegun. */
function normalCdf(z: number): number {
  let sum = 0
  for (let term = z, n = 3; Math.abs(term) > 1e-17 * Math.abs(sum); term *= (z * z) / n, n += 2) sum += term
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI)
}

/** Φ⁻¹, by bisection. */
function normalQuantile(share: number): number {
  let z = 0
  for (let step = 4; step > 1e-12; step /= 2) z += normalCdf(z) < share ? step : -step
  return z
}

/** Tóth and Szirmay-Kalos, section 2.2: equally weighted taps at the quantiles i / (count + 1) of a Gaussian. */
export function importanceOffsets(sigma: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => sigma * normalQuantile((i + 1) / (count + 1)))
}

/** The quantiles leave out the tails, so five of them blur by only 0.67 σ. These are spread until the variance is σ². */
export function importanceTaps(sigma: number, count: number): Tap[] {
  const offsets = importanceOffsets(1, count)
  const variance = offsets.reduce((sum, offset) => sum + offset * offset, 0) / count
  // A tap between texels adds about this much by itself.
  const BILINEAR_VARIANCE = 1 / 6
  const spread = Math.sqrt(Math.max(sigma * sigma - BILINEAR_VARIANCE, 0) / variance)
  return offsets.map((offset) => ({ offset: offset * spread, weight: 1 / count }))
}

/** The ordinary kernel out to 3σ, with each pair of texels read by one bilinear tap. */
export function ordinaryTaps(sigma: number): Tap[] {
  const bell = (x: number): number => Math.exp((-x * x) / (2 * sigma * sigma))
  const taps = [{ offset: 0, weight: 1 }]
  for (let x = 1; x < 3 * sigma + 1; x += 2) {
    const weight = bell(x) + bell(x + 1)
    const offset = x + bell(x + 1) / weight
    taps.push({ offset, weight }, { offset: -offset, weight })
  }
  const total = taps.reduce((sum, tap) => sum + tap.weight, 0)
  return taps.map(({ offset, weight }) => ({ offset, weight: weight / total }))
}

export const IMPORTANCE_TAPS = 5

/** For a picture that is already smooth, where sparse taps miss nothing: whichever filter has fewer. */
export function cheapestTaps(sigma: number): Tap[] {
  const ordinary = ordinaryTaps(sigma)
  return ordinary.length <= IMPORTANCE_TAPS ? ordinary : importanceTaps(sigma, IMPORTANCE_TAPS)
}
