import { drago, mixOptions, presets, SelectiveAshikhminEffect } from 'selective-tone-mapping'
import { Texture } from 'three'
import { expect, it } from 'vitest'
import { edgeRig, slantedBar } from '../support/edgeMeasures.js'
import { room } from '../support/images.js'
import { OWN } from '../support/mappers.js'
import { largestGap } from '../support/metrics.js'
import { Rig } from '../support/Rig.js'
import { callsDuring, passesOf } from '../support/spies.js'

const BASE = { ...presets.physical, luminanceScale: 0.5, adaptation: false, contrast: 1.2 }
const ZONE = {
  shadows: 2,
  contrastThreshold: 0.2,
  glare: { strength: 2, trail: 0.1 },
  acuity: true,
  blueShift: true,
  whiteBalance: { temperature: 4000 },
  mask: { feather: 8 },
  metering: { weights: 'center', maxEV100: -4, compensation: [[1, 1]] },
}

it('draws as the mix of the two sets, and changes only what it names', () => {
  const [zoned, mixed] = [new Rig(room(), BASE), new Rig(room())]
  const zone = zoned.effect.addOverride(ZONE)
  expect(largestGap(zoned.frame(), mixed.with({ ...BASE, ...ZONE }))).toBe(0)
  for (const weight of [0.7, 0.3]) {
    zone.weight = weight
    expect(
      largestGap(zoned.frame(9), mixed.with(mixOptions(BASE, { ...BASE, ...ZONE }, weight))),
    ).toBeLessThanOrEqual(1)
  }
  zone.weight = 0
  expect(largestGap(zoned.frame(9), mixed.with(BASE))).toBeLessThanOrEqual(1)
  expect(zoned.effect.getOptions()).toEqual(BASE)
  expect(zoned.effect.glare.enabled).toBe(false)
})

it('builds nothing as its weight moves, and at 0 draws no more than without it', () => {
  const rig = new Rig(room(), BASE)
  const plain = passesOf(rig)
  const zone = rig.effect.addOverride({
    ...ZONE,
    mask: {},
    metering: { ...ZONE.metering, camera: { iso: 400 } },
  })
  zone.weight = 0
  rig.run(0.6)
  expect(passesOf(rig)).toEqual(plain)
  const fade = () => {
    for (const weight of [0.001, 0.5, 1, 0.2, 0, 0, 0, 0, 1]) {
      zone.weight = weight
      rig.composer.render(0.1)
    }
  }
  expect(callsDuring(rig.renderer, fade)).toEqual([])
})

it('stacks in order, lets the game change what lies under it, and is removed', () => {
  const [rig, plain] = [new Rig(room(), OWN), new Rig(room())]
  const expectAs = (options) =>
    expect(largestGap(rig.frame(99), plain.with({ ...OWN, ...options }))).toBeLessThanOrEqual(1)
  const [first, second] = [2, -2].map((exposure) => rig.effect.addOverride({ exposure }))
  second.weight = 0.25
  expectAs({ exposure: 1 })
  first.weight = 0.5
  rig.effect.setOptions({ ...OWN, exposure: 2, saturation: 0.5 })
  expectAs({ exposure: 1, saturation: 0.5 })
  first.remove()
  first.remove()
  second.remove()
  expectAs({ exposure: 2, saturation: 0.5 })
})

it("pushes the game's opposite limit, whenever that is set", async () => {
  const rig = new Rig(room(), { ...presets.physical, adaptation: false })
  rig.effect.addOverride({ metering: { maxEV100: 4 } })
  rig.effect.metering = { minEV100: 15, maxEV100: 15 }
  rig.frame()
  expect((await rig.effect.readStatistics()).ev100).toBeCloseTo(4, 2)
})

it('refuses what cannot blend when it is added, and a change that would break it', () => {
  const effect = new SelectiveAshikhminEffect()
  expect(() => effect.addOverride({ mode: 'local' })).toThrow('an override cannot blend mode')
  expect(() => effect.addOverride({ iterations: 3 })).toThrow('cannot blend iterations')
  expect(() => effect.addOverride({ metering: { weights: new Texture() } })).toThrow(
    'cannot blend metering.weights',
  )
  expect(() => effect.addOverride({ metering: { minEV100: 5, maxEV100: 4 } })).toThrow('must be at most')
  expect(() => effect.addOverride({ ceiling: 8 })).toThrow('Set output to "scene"')
  const zone = effect.addOverride({ shadows: 1, mode: 'selective' })
  expect(() => (zone.weight = 1.5)).toThrow('weight must be a number from 0 to 1')
  expect(() => (effect.operator = drago())).toThrow(/under an override.*shadows 1 cannot apply/)
  expect([zone.weight, effect.operator.name]).toEqual([1, 'ashikhmin'])
})

it('a fade from highlights: 0 starts with no smoothing, and compiles nothing', () => {
  const rig = edgeRig(slantedBar(), 'keepLook', { highlights: 0 })
  const [off, from] = [rig.frame(), { ...presets.keepLook, highlights: 0 }]
  expect(largestGap(rig.with(mixOptions(from, presets.keepLook, 0)), off)).toBe(0)
  rig.effect.setOptions(mixOptions(from, presets.keepLook, 0.5))
  expect(callsDuring(rig.renderer, () => rig.composer.render(0.1))).toEqual([])
  expect(largestGap(rig.frame(), off)).toBeGreaterThan(30)
})
