// What exposing regions must not do, on shapes of any size and place. The measures are in docs/quality-and-speed.md.
import fc from 'fast-check'
import { ACESFilmicToneMapping } from 'three'
import { describe, expect, it } from 'vitest'
import { filmCurve } from '../support/filmCurves.js'
import { glows, PROFILES, radial } from '../support/glows.js'
import { noise, paint, pixelOf } from '../support/images.js'
import { LOOKS, mapper, OWN } from '../support/mappers.js'
import { largestGap } from '../support/metrics.js'
import * as measure from '../support/regionMeasures.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const between = (low: number, high: number) =>
  fc.noBias(fc.nat(1000)).map((n) => low + ((high - low) * n) / 1000)
const centre = fc.tuple(between(280, 360), between(160, 200))
const forAll = (shapes, numRuns: number, check) =>
  fc.assert(fc.property(fc.record(shapes), check), { seed: 1, numRuns, endOnFailure: true })

describe.each(Object.entries(LOOKS))('%s', (_, create) => {
  it('gives at most 9 levels of rim to a tower, 2 of ring to a sun, 14 of stain to a wall and 10 of flicker to a bar', () => {
    const map = create()
    forAll(
      { stops: between(0.5, 3), width: between(100, 340), left: between(100, 260) },
      6,
      ({ stops, ...shape }) => {
        expect(measure.rim(map, stops, shape), 'rim').toBeLessThanOrEqual(shape.width > 128 ? 9 : 8)
      },
    )
    forAll({ sky: between(2, 10), width: between(3, 30), peak: between(100, 1000), centre }, 6, (shape) => {
      expect(measure.sun(map, shape), 'sun').toBeLessThanOrEqual(2)
    })
    const opening = { width: between(200, 340), height: between(200, 240), centre, light: between(4, 18) }
    forAll({ wall: between(0.1, 0.7), ...opening }, 6, ({ wall, ...shape }) => {
      expect(measure.stain(map, wall, shape), 'stain').toBeLessThanOrEqual(wall > 0.36 ? 14 : 6)
    })
    const bar = { grey: between(0.2, 0.4), slant: between(-0.3, 0.3), thickness: between(4, 12) }
    forAll({ ...bar, light: opening.light }, 3, ({ grey, ...shape }) => {
      expect(measure.bar(map, grey, { ...shape, steps: 2 }), 'bar').toBeLessThanOrEqual(10)
    })
  })

  it('keeps grain, teeth, breathing and the fall of the ground low, and gives clouds depth', () => {
    const map = create()
    expect(measure.grain(map)).toBeLessThanOrEqual(2)
    expect(measure.teeth(map)).toBeLessThanOrEqual(6)
    const alone = create({ highlights: 0 })
    for (const [grey, most] of [
      [0.18, 4],
      [0.36, 10],
    ])
      expect(measure.ground(alone, grey) - measure.ground(map, grey)).toBeLessThanOrEqual(most)
    const image = measure.clouds(4.5)
    expect(measure.breathing(map, image)).toBeLessThanOrEqual(4)
    const { fine, coarse } = measure.depth(image, map(image))
    expect(fine).toBeGreaterThanOrEqual(0.43)
    expect(coarse).toBeGreaterThanOrEqual(0.35)
  })
})

it('leaves a lamp whose glow is all that is blown as the curve shows it', () => {
  const [kept, aces] = [LOOKS.keepLook(), filmCurve(ACESFilmicToneMapping)]
  for (const profile of [PROFILES.exponential, PROFILES.lamp]) {
    const image = radial((r) => profile(r / 15))
    expect(largestGap(kept(image), aces(image))).toBeLessThanOrEqual(2)
  }
})

it('gives a ring of at most 2 levels to a glow that is compressed for the sake of something else', () =>
  expect(glows(mapper({ metering: { method: 'manual' } })).rise).toBeLessThanOrEqual(2))

it('reaches wider shapes with more iterations', () => {
  const image = measure.clouds(4.5)
  const rig = new Rig(image)
  const depths = [1, 3, 10].map((iterations) => measure.depth(image, rig.with({ ...OWN, iterations })).coarse)
  expect(depths[1]).toBeGreaterThan(1.1 * depths[0])
  expect(depths[2]).toBeGreaterThan(1.05 * depths[1])
})

it('dims a field of snow little while fireballs flash over it', () => {
  const isFire = (x, y) => [80, 160, 240].some((at) => Math.hypot(x - at, y - 120) < 14)
  const [calm, burning] = [false, true].map((burns) =>
    paint(320, 180, (x, y) =>
      burns && isFire(x, y) ? [30, 12, 2].map((c) => c * (0.5 + noise(x, y))) : 0.85,
    ),
  )
  const rig = new Rig(calm, OWN)
  const levels = Array.from(
    { length: 30 },
    (_, i) => pixelOf(rig.show(i % 6 > 3 ? burning : calm).frame(0.1), 20, 20)[1],
  )
  expect(levels[0] - Math.min(...levels)).toSatisfy((fall) => fall > 0 && fall <= 16)
})

it('dims a small lamp of 4 by at most 25 levels as a window opens', () => {
  const [shut, open] = [0.18, 12].map((light) =>
    paint(320, 180, (x, y) =>
      Math.hypot(x - 40, y - 90) < 4 ? 4 : x > 220 && y > 100 ? light * (0.8 + 0.4 * noise(x, y)) : 0.18,
    ),
  )
  for (const create of Object.values(LOOKS)) {
    const map = create()
    expect(pixelOf(map(shut), 40, 90)[1] - pixelOf(map(open), 40, 90)[1]).toBeLessThanOrEqual(25)
  }
})
