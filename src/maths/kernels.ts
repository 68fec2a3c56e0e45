/** Offset of a symmetric pair of bilinear taps, centred on a texel, whose kernel has `variance` texels². */
export function pairOffset(variance: number): number {
  const whole = Math.floor(Math.sqrt(variance))
  return whole + (variance - whole * whole) / (2 * whole + 1)
}

/** Variance in pixels² that averaging into cells and interpolating them back adds to an image. */
export function resamplingVariance(cell: number): number {
  const box = (cell * cell - 1) / 12
  const bilinear = (2 * cell * cell + 1) / 12
  return box + bilinear
}

/** The weight at an offset of the kernel (1, 2, 1) / 4, applied `times` times. */
export function binomialWeight(times: number, offset: number): number {
  let weight = offset > times ? 0 : 4 ** -times
  for (let k = 1; k <= times - offset; k++) weight *= (times + offset + k) / k
  return weight
}
