import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Layout } from '../../src/gpu/Layout.js'
import { cheapestTaps, importanceOffsets, importanceTaps, ordinaryTaps } from '../../src/maths/gaussian.js'
import { pairOffset } from '../../src/maths/kernels.js'
import { poissonDisk } from '../../src/maths/poissonDisk.js'

const holds = (...args) => fc.assert(fc.property(...args), { seed: 1 })
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true })
const sum = (values: number[]) => values.reduce((a, b) => a + b)

/** Of the texel weights that bilinear taps come to. */
function varianceOf(taps) {
  return sum(
    taps.map(
      ({ offset, weight }) => weight * (offset ** 2 + (Math.abs(offset) % 1) * (1 - (Math.abs(offset) % 1))),
    ),
  )
}

it('reproduces the offsets of Tóth and Szirmay-Kalos', () => {
  expect(importanceOffsets(4, 5).map((offset) => Number(offset.toFixed(4)) + 0)).toEqual([
    -3.8697, -1.7229, 0, 1.7229, 3.8697,
  ])
})

it('puts equal shares of any Gaussian between its offsets', () => {
  holds(between(0.1, 50), fc.integer({ min: 2, max: 33 }), (sigma, count) => {
    const offsets = importanceOffsets(sigma, count)
    for (let i = 1; i < count; i++) {
      const step = (offsets[i] - offsets[i - 1]) / sigma / 200
      const share =
        sum(
          Array.from(
            { length: 200 },
            (_, k) => step * Math.exp(-((offsets[i - 1] / sigma + (k + 0.5) * step) ** 2) / 2),
          ),
        ) / Math.sqrt(2 * Math.PI)
      expect(share).toBeCloseTo(1 / (count + 1), 5)
    }
  })
})

it('makes filters that keep brightness and have the variance asked for', () => {
  holds(between(1, 20), (sigma) => {
    for (const taps of [ordinaryTaps(sigma), importanceTaps(sigma, 5), cheapestTaps(sigma)]) {
      expect(sum(taps.map(({ weight }) => weight))).toBeCloseTo(1, 9)
      expect(Math.abs(varianceOf(taps) / sigma ** 2 - 1)).toBeLessThan(0.17)
    }
    expect(cheapestTaps(sigma).length).toBeLessThanOrEqual(5)
  })
})

it('places a pair of taps for any variance', () => {
  holds(between(0, 100), (variance) => {
    expect(varianceOf([{ offset: pairOffset(variance), weight: 1 }])).toBeCloseTo(variance, 8)
  })
})

it.each([8, 31, 64, 128])('spaces %i Poisson-disk points well, and about the centre', (count) => {
  const points = poissonDisk(count)
  const gaps = points.flatMap(([x, y], i) => points.slice(0, i).map(([u, v]) => Math.hypot(x - u, y - v)))
  expect(points.filter((point) => Math.hypot(...point) <= 1)).toHaveLength(count)
  expect(Math.min(...gaps)).toBeGreaterThan(1 / Math.sqrt(count))
  expect(Math.hypot(sum(points.map(([x]) => x)), sum(points.map(([, y]) => y))) / count).toBeLessThan(
    0.5 / Math.sqrt(count),
  )
})

it('pads any frame to a grid of whole cells, each of whole pixels', () => {
  holds(
    fc.integer({ min: 1, max: 9000 }),
    between(0.1, 8),
    fc.constantFrom(2, 4, 8, 16),
    (width, pixelRatio, cell) => {
      const layout = new Layout()
      layout.set(width, 1, pixelRatio)
      expect([layout.cellPixels(cell) % 1, layout.gridWidth % layout.cellPixels(cell)]).toEqual([0, 0])
      expect(layout.gridWidth - width).toSatisfy((padding) => padding >= 0 && padding < 64)
    },
  )
})
