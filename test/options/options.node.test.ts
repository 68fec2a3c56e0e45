import fc from 'fast-check'
import { Scene, Texture } from 'three'
import { describe, expect, it, vi } from 'vitest'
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
  'mergeOptions',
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
    else if (!['presets', 'ev100', 'ignoreExposure', 'mergeOptions', 'mixOptions'].includes(name))
      expect(value().name).toBe(name)
  }
})

describe.each([SelectiveAshikhminEffect, passEntry.SelectiveAshikhminPass])('an invalid option', (Host) => {
  it.each([
    [{ iterations: 0 }, 'iterations must be an integer from 1 to 32, but is 0'],
    [{ exposure: NaN }, 'exposure must be a number from -32 to 32, but is NaN'],
    [{ exposure: '1' }, 'but is "1"'],
    [{ mode: 'fast' }, 'mode must be "selective" or "local" or "global"'],
    [{ ceiling: 64 }, 'Set output to "scene"'],
    [{ metering: { camera: { iso: 0 } } }, 'metering.camera.iso must be a number from 1'],
    [{ whiteBalance: { temperature: 100 } }, 'whiteBalance.temperature must be a number from 1700'],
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
      JSON.stringify([
        host.exposure,
        host.iterations,
        host.mode,
        host.glare,
        { ...host.mask, source: host.mask.source.name },
        host.metering,
      ])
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
})

it('has no statistics before the first frame', async () => {
  await expect(new SelectiveAshikhminEffect().readStatistics()).rejects.toThrow('before the first frame')
})

it('refuses a misspelt name in a group as the constructor does, and a list as options', () => {
  const effect = new SelectiveAshikhminEffect({ metering: { camera: {} } })
  const message = 'glare.strenght is not an option. Use one of enabled, strength, trail.'
  expect(() => new SelectiveAshikhminEffect({ glare: { strenght: 2 } })).toThrow(message)
  expect(() => (effect.glare.strenght = 2)).toThrow(message)
  expect(() => (effect.metering.camera.ios = 200)).toThrow('metering.camera.ios is not an option')
  expect(() => effect.setOptions([])).toThrow('options must be an object, but is this array')
  effect.metering.camera.iso = 200
  expect(effect.getOptions()).toEqual({ metering: { camera: { aperture: 16, shutter: 1 / 125, iso: 200 } } })
})

it('gives the same options whether they are assigned or given to the constructor', () => {
  for (const options of [{ profile: 'paper' }, { operator: reinhard() }]) {
    const given = new SelectiveAshikhminEffect({ luminanceScale: 5, ...options })
    const assigned = Object.assign(new SelectiveAshikhminEffect({ luminanceScale: 5 }), options)
    expect(assigned.getOptions()).toEqual({ luminanceScale: 5, ...options })
    expect(given.getOptions()).toEqual(assigned.getOptions())
  }
  const back = Object.assign(new SelectiveAshikhminEffect({ profile: 'paper' }), { profile: 'game' })
  expect(back.getOptions()).toEqual({})
})

it('reset() can be any listener, and checks only an ev100', () => {
  const { reset } = new SelectiveAshikhminEffect()
  for (const payload of [3, true, 'cut', null, [], { level: 2 }, new Event('click')])
    expect(() => reset(payload)).not.toThrow()
  expect(() => reset({ ev100: 'bright' })).toThrow('reset.ev100 must be')
})

it('leaves scenes and textures out of the JSON, with a warning, and what is left loads', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  const bypass = library.unlitObjects({ scene: new Scene() })
  const effect = new SelectiveAshikhminEffect({
    exposure: 1,
    bypass,
    metering: { weights: new Texture(), strength: 0.5 },
  })
  const saved = JSON.parse(JSON.stringify({ ...effect.getOptions() }))
  expect(new SelectiveAshikhminEffect(saved).getOptions()).toEqual({
    exposure: 1,
    metering: { strength: 0.5 },
  })
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining('"weights"'),
    expect.stringContaining('"bypass"'),
  ])
  warn.mockRestore()
})

it('mergeOptions() merges group by group, and a later value wins', () => {
  const { mergeOptions } = library
  expect(mergeOptions(presets.keepLook, presets.humanEye).metering).toEqual({ strength: 0, key: 'absolute' })
  expect(
    mergeOptions(
      { glare: { strength: 2 }, exposure: 1 },
      { glare: true, exposure: undefined },
      { acuity: false },
    ),
  ).toEqual({ glare: { strength: 2 }, exposure: 1, acuity: false })
  expect(mergeOptions({ glare: { strength: 2 } }, { glare: false })).toEqual({
    glare: { enabled: false, strength: 2 },
  })
  expect(mergeOptions({ glare: false }, { glare: { trail: 1 } })).toEqual({ glare: { trail: 1 } })
  expect(mergeOptions()).toEqual({})
  expect(() => mergeOptions({}, { metering: { kye: 1 } })).toThrow('metering.kye is not an option')
})
