import { expect, it } from 'vitest'
import { flat, room, scaled } from '../support/images.js'
import { largestGap, meanLevel } from '../support/metrics.js'
import { MODES, UNIT_FREE } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

/** The share of the way, in stops, from one luminance to another that the eye has gone after `seconds`. */
async function progress(from: number, to: number, seconds: number, rate: number, options = {}) {
  const rig = new Rig(flat(from, 8, 8), options)
  rig.frame()
  rig.show(flat(to, 8, 8)).run(seconds, rate)
  return Math.log((await rig.effect.readStatistics()).adaptedLuminance / from) / Math.log(to / from)
}

it.each([
  ['cones', 1000],
  ['rods', 1e-5],
  ['both', 0.005],
])('follows thesis eq. 4.1 with %s', async (_, luminanceScale) => {
  const rods = 0.04 / (0.04 + 8 * luminanceScale)
  const share = await progress(1, 8, 0.2, 20, { luminanceScale, adaptation: { speedToLight: 1 } })
  expect(share).toBeCloseTo(1 - Math.exp(-0.2 / (0.4 * rods + 0.1 * (1 - rods))), 2)
})

it("adapts in luminance, as published, in the paper's profile", async () => {
  const share = await progress(1, 8, 0.1, 20, {
    profile: 'paper',
    luminanceScale: 1000,
    adaptation: { speedToLight: 1 },
  })
  expect(8 ** share).toBeCloseTo(8 - 7 * Math.exp(-1), 2)
})

it('has one speed toward light and another toward dark', async () => {
  const options = { adaptation: { speedToLight: 2, speedToDark: 0.1 } }
  expect(await progress(1, 8, 0.1, 20, options)).toBeCloseTo(1 - Math.exp(-2), 2)
  expect(await progress(8, 1, 0.1, 20, options)).toBeCloseTo(1 - Math.exp(-0.1), 2)
})

it('adapts at the same speed at 30 and 240 Hz', async () => {
  expect(await progress(8, 1, 0.3, 240)).toBeCloseTo(await progress(8, 1, 0.3, 30), 3)
})

it('does not stall when each step is smaller than a half float can hold', async () => {
  const share = await progress(1, 2, 0.5, 240, { adaptation: { speedToLight: 0.01 } })
  expect(share).toBeCloseTo(1 - Math.exp(-0.05), 3)
})

it.each(MODES)('dazzles at 16 times the light in %s mode, then settles', (mode) => {
  const rig = new Rig(room(64, 48), { ...UNIT_FREE, mode })
  const level = meanLevel(rig.frame())
  expect(meanLevel(rig.show(scaled(room(64, 48), 16)).frame())).toBeGreaterThan(level + 30)
  expect(Math.abs(meanLevel(rig.run(4, 3)) - level)).toBeLessThan(1)
})

it('is adapted on the first frame, after reset(), and always when switched off', () => {
  const rig = new Rig(room(), UNIT_FREE)
  const first = rig.frame()
  expect(largestGap(rig.run(5, 2), first)).toBe(0)
  rig.show(scaled(room(), 16)).effect.reset()
  expect(largestGap(rig.frame(), first)).toBeLessThanOrEqual(1)
  rig.show(room()).effect.adaptation = false
  expect(largestGap(rig.frame(), first)).toBe(0)
})

it('carries on across a resize and a change of options', async () => {
  const rig = new Rig(flat(1))
  rig.frame()
  rig.show(flat(64, 31, 17)).effect.setOptions({ mode: 'local', glare: true })
  rig.frame(0)
  expect((await rig.effect.readStatistics()).adaptedLuminance).toBeCloseTo(1, 2)
})

it.each([undefined, 0, -1, NaN, Infinity, 30])('takes no harm from a deltaTime of %s', async (deltaTime) => {
  const rig = new Rig(flat(1))
  rig.frame()
  rig.show(flat(8)).frame(0)
  rig.composer.passes[0].render(rig.renderer, rig.composer.inputBuffer)
  rig.effect.update(rig.renderer, rig.composer.inputBuffer, deltaTime)
  expect((await rig.effect.readStatistics()).adaptedLuminance).toSatisfy(
    (value) => value > 0.99 && value < 8.05,
  )
  rig.run(5, 2)
  expect((await rig.effect.readStatistics()).adaptedLuminance).toBeCloseTo(8, 1)
})

it('settles under gunfire alike, whatever its period and the frame on which it starts', async () => {
  const rig = new Rig(flat(1, 8, 8), UNIT_FREE)
  const [dark, flash] = [0.01, 0.16].map((level) => flat(level, 8, 8))
  for (const period of [2, 3, 4, 6, 9, 12]) {
    const settled = []
    for (const start of [1, 2, 3]) {
      rig.effect.reset()
      for (let frame = -start; frame < 36; frame++) {
        rig.images.show(frame >= 0 && frame % period === 0 ? flash : dark)
        rig.composer.render(1 / 60)
      }
      settled.push((await rig.effect.readStatistics()).exposure)
    }
    expect(Math.max(...settled) - Math.min(...settled), `every ${period} frames`).toBeLessThan(0.01)
    expect(settled[0]).toBeLessThan(Math.log2(18) - 0.1)
  }
})

it('shows the same a tenth of a second after a step of light at 30 and 240 Hz', () => {
  const rig = new Rig(room(64, 48))
  const [slow, fast] = [30, 240].map((rate) => {
    rig.show(room(64, 48)).with({})
    return rig.show(scaled(room(64, 48), 16)).run(0.1, rate)
  })
  expect(largestGap(slow, fast)).toBeLessThan(2)
})
