import { BloomEffect, EffectPass, VignetteEffect } from 'postprocessing'
import { DataUtils, FloatType } from 'three'
import { describe, expect, it } from 'vitest'
import { driverOf } from '../../demo/benchmark/timers.js'
import { presets } from 'selective-tone-mapping'
import { flat, paint, pixelOf, room, withPixels } from '../support/images.js'
import { largestGap, lumaOf, meanLevel, shareOff, numbersIn } from '../support/metrics.js'
import { MODES, OPERATORS, UNIT_FREE } from '../support/options.js'
import { createRenderer, Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const image = room(256, 192)
// SwiftShader stores an overflow as NaN, so there the largest half float stands in for it.
const OVERFLOW = /swiftshader/i.test(driverOf(createRenderer(1, 1))) ? 65504 : Infinity
const spoiled = withPixels(image, [
  [20, 20, NaN],
  [61, 33, OVERFLOW],
  [100, 171, -Infinity],
  [130, 64, -5],
  [231, 50, 65504],
])

describe.each(OPERATORS)('%s', (_, create) => {
  it.each(MODES)('lets five bad pixels change under 0.3 per cent of the frame in %s mode', (mode) => {
    const rig = new Rig(image, { operator: create(), mode })
    const clean = rig.frame()
    const picture = rig.show(spoiled).run(0.5)
    expect(shareOff(picture, clean)).toBeLessThan(0.003)
    expect([pixelOf(picture, 20, 20)[1], pixelOf(picture, 130, 64)[1]]).toEqual([0, 0])
    expect(Math.min(pixelOf(picture, 61, 33)[1], pixelOf(picture, 231, 50)[1])).toBeGreaterThanOrEqual(240)
  })
})

it.each([
  ['presets.humanEye', presets.humanEye, {}],
  ['a float composer', {}, { composer: { frameBufferType: FloatType } }],
  [
    'a merged effect',
    {},
    { passes: (effect, camera) => [new EffectPass(camera, new VignetteEffect({ darkness: 0 }), effect)] },
  ],
])('draws no black blocks with %s', (_, options, setup) => {
  const rig = new Rig(image, options, setup)
  const clean = lumaOf(rig.frame()).data
  const luma = lumaOf(rig.show(spoiled).run(0.5)).data
  expect(luma.filter((level, i) => level < 2 && clean[i] > 20).length).toBeLessThanOrEqual(3)
})

it('draws no glare for stray overflowed pixels', () => {
  const rig = new Rig(image, presets.humanEye)
  const clean = rig.frame()
  expect(shareOff(rig.show(spoiled).run(0.5), clean)).toBeLessThan(0.003)
})

it('keeps the picture when a merged bloom has spread one NaN over the frame', () => {
  const rig = new Rig(
    spoiled,
    {},
    { passes: (effect, camera) => [new EffectPass(camera, new BloomEffect({ mipmapBlur: true }), effect)] },
  )
  expect(meanLevel(rig.frame())).toBeGreaterThan(meanLevel(new Rig(image).frame()) - 5)
})

it('gives NaN and infinity no black blocks as published either', () => {
  const rig = new Rig(image, presets.paper)
  const clean = rig.frame()
  const picture = rig
    .show(
      withPixels(image, [
        [20, 20, NaN],
        [61, 33, Infinity],
      ]),
    )
    .frame()
  expect(shareOff(picture, clean)).toBeLessThan(0.003)
})

it('shows a sun that overflows as white, with a clean rim, and with glare when asked', () => {
  const sky = paint(96, 96, (x, y) => (Math.hypot(x - 48, y - 48) < 9 ? OVERFLOW : 2))
  const luma = lumaOf(new Rig(sky, UNIT_FREE).frame()).data
  expect(luma[48 * 96 + 48]).toBeGreaterThan(245)
  expect(Math.min(...luma)).toBeGreaterThan(luma[0] - 4)
  expect(pixelOf(new Rig(sky, { ...UNIT_FREE, glare: true }).frame(), 64, 48)[1]).toBeGreaterThan(
    luma[0] + 60,
  )
})

it.each([{}, presets.humanEye, { metering: { method: 'extrema' } }])(
  'keeps no trace of black, NaN, negative or any other half floats, with %j',
  async (options) => {
    const everyHalf = paint(256, 256, (x, y) => DataUtils.fromHalfFloat(256 * y + x))
    const rig = new Rig(image, options)
    const clean = rig.frame()
    for (const empty of [flat(0), flat(NaN), flat(-1)]) {
      expect(meanLevel(rig.show(empty).run(1, 3))).toBe(0)
      expect(largestGap(rig.show(image).frame(), clean)).toBe(0)
    }
    for (const extreme of [everyHalf, flat(Infinity)]) {
      rig.show(extreme).run(1, 3)
      expect(numbersIn(await rig.effect.readStatistics()).every(Number.isFinite)).toBe(true)
      expect(largestGap(rig.show(image).run(12, 1), clean)).toBeLessThanOrEqual(1)
    }
  },
)

it('is adapted at once when the first frames were black', () => {
  const rig = new Rig(flat(0))
  rig.run(0.5)
  expect(largestGap(rig.show(image).frame(0.05), new Rig(image).frame())).toBe(0)
})
