import { ev100, presets } from 'selective-tone-mapping'
import { describe, expect, it } from 'vitest'
import { arcade, flat, room, scaled } from '../support/images.js'
import { DUSK, LUX_SIZE, luxField, MOON, NOON } from '../support/luxField.js'
import { largestGap, meanLevel } from '../support/metrics.js'
import { patched } from '../support/pictureMeasures.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const { physical, humanEye } = presets
const read = async (rig: Rig, name = 'exposure') => (await rig.effect.readStatistics())[name]

describe('presets.physical', () => {
  it.each([
    ['alone', physical],
    ['after humanEye', { ...humanEye, ...physical }],
    ['before humanEye', { ...physical, ...humanEye }],
  ])('darkens slowly from noon to moonlight, %s', (_, options) => {
    const setup = luxField()
    const rig = new Rig(LUX_SIZE, {}, setup)
    const levelAt = (lux: number) => setup.light(lux) ?? meanLevel(rig.with(options))
    const levels = [NOON, 50_000, 20_000, 5000, 1500, DUSK, 100, 20, 4, 1, MOON].map(levelAt)
    expect(levels).toEqual(levels.toSorted((a, b) => b - a))
    expect(levelAt(NOON)).toSatisfy((level) => level >= 120 && level <= 175)
    expect(levelAt(DUSK)).toBeGreaterThanOrEqual(85)
    expect(levelAt(MOON)).toSatisfy((level) => level >= 20 && level <= 60)
  })

  it.each([
    [NOON, 5000],
    [DUSK, 0.1],
    [MOON, 30],
  ])('shows %f lux alike undivided and divided by %f', (lux, divisor) => {
    const [undivided, divided] = [1, divisor].map((luminanceScale) =>
      new Rig(LUX_SIZE, { ...physical, luminanceScale }, luxField(lux, luminanceScale)).frame(),
    )
    expect(largestGap(undivided, divided)).toBeLessThanOrEqual(3)
  })

  it('moves by at most 0.5 stops for a small patch, and 1 for a large dark one', async () => {
    const rig = new Rig(arcade(), { ...physical, luminanceScale: 500, adaptation: false })
    const aimFor = (image) => rig.show(image).frame() && read(rig)
    const plain = await aimFor(arcade())
    for (const [share, level, limit] of [
      [0.02, 0.002, 0.5],
      [0.02, 50, 0.5],
      [0.2, 0.002, 1],
    ])
      expect(Math.abs((await aimFor(patched(arcade(), share, level))) - plain)).toBeLessThanOrEqual(limit)
  })

  it('settles within 0.4 stops under gunfire, whichever frame that starts on', async () => {
    const rig = new Rig(flat(0.01, 8, 8), physical)
    const settled = []
    for (const start of [0, 1, 2]) {
      rig.effect.reset()
      for (let frame = 0; frame < 180; frame++) {
        rig.images.show(flat(frame % 3 === start ? 0.16 : 0.01, 8, 8))
        rig.composer.render(1 / 30)
      }
      settled.push(await read(rig))
    }
    expect(Math.max(...settled) - Math.min(...settled)).toBeLessThanOrEqual(0.4)
  })
})

describe.each([
  ['auto', {}],
  ['absolute', { metering: { key: 'absolute' } }],
  ['a number', { metering: { key: 0.18 } }],
  ['physical', { lightUnits: 'physical' }],
])('under the key %s', (_, options) => {
  const limited = (minEV100, maxEV100) => ({
    ...options,
    metering: { ...options.metering, minEV100, maxEV100 },
  })

  it('equal limits are a fixed camera, even on black', async () => {
    const rig = new Rig(room(), limited(12, 12))
    const exposures = []
    for (const image of [room(), scaled(room(), 1 / 64), scaled(arcade(), 500), flat(0)]) {
      rig.show(image).with(limited(12, 12))
      exposures.push(await read(rig))
      expect(await read(rig, 'ev100')).toBeCloseTo(12, 3)
    }
    for (const exposure of exposures) expect(exposure).toBeCloseTo(exposures[0], 3)
    expect(exposures[0]).toBeLessThan(-2)
  })

  it('limits do nothing between them, and a change of them eases', async () => {
    const rig = new Rig(scaled(room(), 1 / 16), options)
    expect(largestGap(rig.frame(), rig.with(limited(-10, 20)))).toBe(0)
    const free = await read(rig)
    rig.effect.metering.minEV100 = 12
    rig.frame()
    const first = await read(rig)
    rig.run(10, 2)
    expect(await read(rig, 'ev100')).toBeCloseTo(12, 2)
    expect((first - free) / ((await read(rig)) - free)).toSatisfy((share) => share > 0.01 && share < 0.2)
  })

  it('reset({ ev100 }) starts from that light, and a speed of 0 holds it', async () => {
    const rig = new Rig(room(), options)
    rig.effect.reset({ ev100: 15 })
    const blinded = rig.frame(5)
    expect(await read(rig, 'ev100')).toBeCloseTo(15, 3)
    rig.effect.adaptation = { speedToDark: 0, speedToLight: 0 }
    expect(largestGap(rig.run(2, 2), blinded)).toBe(0)
    rig.effect.adaptation.speedToDark = 1
    const recovered = rig.run(10, 2)
    expect(meanLevel(blinded)).toBeLessThan(meanLevel(recovered) - 30)
    expect(largestGap(recovered, rig.with(options))).toBeLessThanOrEqual(1)
  })
})

it('a held eye asks for no more frames', async () => {
  const rig = new Rig(room(), { adaptation: { speedToDark: 0, speedToLight: 0 } })
  let calls = 0
  rig.frame()
  rig.effect.onNeedsFrame = () => calls++
  rig.show(scaled(room(), 1 / 64)).frame()
  await read(rig)
  await read(rig)
  expect(calls).toBe(0)
  rig.effect.adaptation.speedToDark = 1
  rig.frame()
  await expect.poll(() => calls).toBe(1)
})

it('reports EV100 as log2(8 × cd/m²), which is what a camera gives', async () => {
  const rig = new Rig(flat(8), { luminanceScale: 500 })
  rig.frame()
  expect(await read(rig, 'ev100')).toBeCloseTo(Math.log2(8 * 4000), 2)
  expect(ev100({ aperture: 16, shutter: 1 / 125, iso: 100 })).toBeCloseTo(14.97, 2)
  expect(ev100({ aperture: 2, shutter: 1 / 2, iso: 800 })).toBe(0)
})

it('refuses bad values, and keeps the last good state', () => {
  const rig = new Rig(room(), { metering: { minEV100: 2, maxEV100: 9 } })
  const before = rig.frame()
  expect(() => (rig.effect.metering.minEV100 = 10)).toThrow(
    /minEV100 \(10\) must be at most metering.maxEV100/,
  )
  expect(() => (rig.effect.metering.maxEV100 = NaN)).toThrow(/maxEV100 must be null, or a number/)
  expect(() => rig.effect.reset({ ev100: 'dark' })).toThrow(/reset.ev100 must be/)
  expect(() => ev100({ shutter: 0 })).toThrow(/ev100.shutter must be a number/)
  expect(largestGap(rig.frame(), before)).toBe(0)
  expect(() => rig.effect.reset(new Event('click'))).not.toThrow()
})
