// The references and metrics that the other tests and the reports rely on.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { ashikhminReference, binomialKernel, capacity } from '../reference/ashikhmin.js'
import { clamp, convolve, luminance } from '../reference/planes.js'
import { noise, paint, room } from './images.js'
import { ssim } from './metrics.js'
import { tmqi } from './tmqi.js'

it("the capacity curve's segments meet, and it rises", () => {
  for (const joint of [1, 7.2444]) expect(capacity(joint - 1e-9)).toBeCloseTo(capacity(joint), 2)
  fc.assert(
    fc.property(
      fc.double({ min: -20, max: 16, noNaN: true }),
      (stops) => capacity(2 ** (stops + 0.01)) > capacity(2 ** stops),
    ),
    { seed: 1 },
  )
})

it('one binomial kernel equals the clamped three-tap blur applied s times', () => {
  const size = fc.integer({ min: 1, max: 12 })
  const property = fc.property(size, size, size, (width, height, s) => {
    const image = paint(width, height, noise)
    let iterated = luminance(image)
    for (let i = 0; i < s; i++) iterated = convolve(iterated, image, [0.25, 0.5, 0.25], clamp)
    convolve(luminance(image), image, binomialKernel(s)).forEach((value, i) =>
      expect(value).toBeCloseTo(iterated[i], 10),
    )
  })
  fc.assert(property, { seed: 1, numRuns: 30 })
})

it('SSIM has its closed form on flat pictures', () => {
  const flat = (level: number) => ({ width: 16, height: 16, data: new Uint8Array(1024).fill(level) })
  expect(ssim(flat(100), flat(50))).toBeCloseTo((10000 + 6.5025) / (12500 + 6.5025), 6)
})

it('TMQI prefers a picture with structure to one without', () => {
  const image = room(200, 200)
  const picture = ashikhminReference(image)
  expect(tmqi(image, picture)).toSatisfy((score) => score > 0.7 && score < 1)
  expect(tmqi(image, { ...picture, data: picture.data.map((level) => 110 + (level >> 5)) })).toBeLessThan(
    tmqi(image, picture) - 0.1,
  )
})
