import fc from 'fast-check'
import { Scene } from 'three'
import { describe, expect, it } from 'vitest'
import * as library from '../../src/index.js'
import * as passEntry from '../../src/pass.js'

const { drago, localExposure, presets, reinhard, SelectiveAshikhminEffect, SelectiveToneMappingEffect } =
  library

const SHARED = [
  'ashikhmin',
  'combinedMask',
  'customMask',
  'customOperator',
  'drago',
  'ev100',
  'ignoreExposure',
  'localExposure',
  'mixOptions',
  'presets',
  'reinhard',
  'saliencyMask',
  'sceneStatistics',
  'sobelMask',
  'taskMask',
  'textureMask',
  'unlitObjects',
]

it('exports these names and no others, and each class and factory works with no arguments and no DOM', () => {
  expect(Object.keys(library).sort()).toEqual([
    'SelectiveAshikhminEffect',
    'SelectiveToneMappingEffect',
    ...SHARED,
  ])
  expect(Object.keys(passEntry).sort()).toEqual([
    'SelectiveAshikhminPass',
    'SelectiveToneMappingPass',
    ...SHARED,
  ])
  for (const [name, value] of Object.entries({ ...library, ...passEntry })) {
    if (name.startsWith('Selective')) expect(new value().mode).toBe('selective')
    else if (!['presets', 'ev100', 'ignoreExposure', 'mixOptions'].includes(name))
      expect(value().name).toBe(name)
  }
})

describe.each([SelectiveAshikhminEffect, passEntry.SelectiveAshikhminPass])('an invalid option', (Host) => {
  it.each([
    [{ iterations: 0 }, 'iterations must be an integer from 1 to 32, but is 0'],
    [{ exposure: NaN }, 'exposure must be a number from -32 to 32, but is NaN'],
    [{ exposure: '1' }, 'but is "1"'],
    [{ mode: 'fast' }, 'mode must be "selective" or "local" or "global"'],
    [{ glare: 1 }, 'glare must be true, false or an object'],
    [{ glare: { strength: 2, trail: -1 } }, 'glare.trail must be a number from 0 to 10'],
    [{ mask: { treshold: 1 } }, 'mask.treshold is not an option. Use one of source, threshold'],
    [{ mask: { source: library.sobelMask } }, 'a function (call it)'],
    [{ mask: { thresholdType: 'percentile', threshold: 101 } }, 'mask.threshold must be from 0 to 100'],
    [{ metering: { lowPercentile: 99.5 } }, 'metering.lowPercentile (99.5) must be below'],
    [
      {
        metering: {
          compensation: [
            [10, 1],
            [1, 0],
          ],
        },
      },
      'by rising luminance',
    ],
  ])('%j is named with its range, and changes nothing', (options, message) => {
    expect(() => new Host(options)).toThrow(message)
    const host = new Host({ exposure: 1 })
    const state = () =>
      JSON.stringify([host.exposure, host.iterations, host.mode, host.glare, host.mask, host.metering])
    const before = state()
    expect(() => Object.assign(host, options)).toThrow(message)
    expect(() => host.setOptions({ exposure: 2, ...options })).toThrow(message)
    expect(state()).toBe(before)
  })
})

it('takes exactly the numbers in a range', () => {
  const effect = new SelectiveAshikhminEffect()
  const property = fc.property(fc.oneof(fc.double(), fc.double({ min: -1, max: 17 })), (value) => {
    const before = effect.glare.strength
    const assign = () => (effect.glare.strength = value)
    const valid = value >= 0 && value <= 16
    if (valid) assign()
    else expect(assign).toThrow('glare.strength')
    expect(effect.glare.strength).toBe(valid ? value : before)
  })
  fc.assert(property, { seed: 1 })
})

it('switches a sub-effect on by an object, but not by one of its properties', () => {
  const effect = new SelectiveAshikhminEffect()
  const { glare } = effect
  glare.strength = 3
  expect(glare.enabled).toBe(false)
  effect.glare = { trail: 1 }
  expect({ ...glare }).toEqual({ enabled: true, strength: 3, trail: 1 })
  effect.setOptions({})
  expect({ ...glare }).toEqual({ enabled: false, strength: 1, trail: 0 })
})

it('lets a preset be spread and changed, and never changes the preset', () => {
  const before = JSON.stringify(presets)
  const effect = new SelectiveAshikhminEffect({ ...presets.paper, mask: { threshold: 2 } })
  expect(effect.mask).toMatchObject({ threshold: 2, resolution: 1, unmarked: 'own' })
  effect.metering.method = 'manual'
  effect.iterations = 3
  expect(JSON.stringify(presets)).toBe(before)
  expect(new SelectiveAshikhminEffect(presets.paper).iterations).toBe(10)
})

it("checks operators' and sources' options", () => {
  expect(() => reinhard({ key: 2 })).toThrow('reinhard.key must be a number from 0.01 to 1, or "auto"')
  expect(() => localExposure({ curve: 'filmic' })).toThrow('localExposure.curve must be')
  expect(() => drago({ scene: new Scene() })).toThrow('need drago.camera')
  expect(() => drago({ buffers: {} })).toThrow('drago.buffers must be')
  expect(() => library.customMask({ importance: 'return 1.0;' })).toThrow(
    'GLSL that defines float importance',
  )
  expect(() => library.taskMask({ objects: [1] })).toThrow('an array of Object3D')
  expect(() => new SelectiveToneMappingEffect({ operator: reinhard(), iterations: 4 })).toThrow(
    'belong to ashikhmin()',
  )
  expect(() => new SelectiveAshikhminEffect({ operator: reinhard() })).toThrow('takes no operator')
})

it('has no statistics before the first frame', async () => {
  await expect(new SelectiveAshikhminEffect().readStatistics()).rejects.toThrow('before the first frame')
})
