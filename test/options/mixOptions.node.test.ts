import fc from 'fast-check'
import { Texture } from 'three'
import { expect, it } from 'vitest'
import { mixOptions, presets, reinhard, saliencyMask, SelectiveToneMappingEffect } from '../../src/index.js'

const NAMES = Object.getOwnPropertyNames(new SelectiveToneMappingEffect())
  .filter((name) =>
    /^(mode|profile|output|highlights|shadows|exposure|lum|light|smooth|tiled|views|mask|meter|adapt|glare|acuity|blue|iter|contrast)/.test(
      name,
    ),
  )
  .filter((name) => name !== 'exposureTexture')
const settingsOf = (effect) =>
  JSON.stringify(
    NAMES.map((name) =>
      name === 'mask' ? { ...effect.mask, source: { ...effect.mask.source, toJSON: 0 } } : effect[name],
    ),
  )
const effectWith = (options) => new SelectiveToneMappingEffect(options)
const from = (min: number, max: number) => fc.double({ min, max, noNaN: true }).map((value) => value + 0)
const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true })
const subEffect = (most: number) =>
  fc.oneof(fc.boolean(), some({ enabled: fc.boolean(), strength: from(0, most) }))
const blendable = some({
  exposure: from(-32, 32),
  shadows: from(0, 4),
  highlights: from(0, 2),
  luminanceScale: from(1e-9, 1e9),
  lightUnits: fc.constantFrom('relative', 'physical'),
  contrastThreshold: from(0, 10),
  glare: subEffect(16),
  acuity: subEffect(4),
  blueShift: subEffect(1),
  adaptation: fc.oneof(fc.boolean(), some({ speedToDark: from(0, 100) })),
  metering: some({
    key: fc.oneof(fc.constantFrom('auto', 'absolute'), from(0.01, 1)),
    minEV100: from(-30, 5),
    maxEV100: from(5, 40),
    compensation: fc.constantFrom(
      [
        [1, -1],
        [100, 1],
      ],
      [[10, 2]],
    ),
  }),
})

it('getOptions() names only what differs, and comes back whole through JSON', () => {
  expect(effectWith({ glare: false, exposure: 0 }).getOptions()).toEqual({})
  expect(effectWith(presets.paper).getOptions()).toEqual({ profile: 'paper' })
  expect(effectWith({ iterations: 4, glare: { enabled: false, trail: 1 }, acuity: {} }).getOptions()).toEqual(
    {
      iterations: 4,
      glare: { enabled: false, trail: 1 },
      acuity: true,
    },
  )
  const views = [{ x: 0, y: 0, width: 0.5, height: 1 }]
  const base = fc.constantFrom({}, ...Object.values(presets), { views, iterations: 3 })
  const property = fc.property(base, blendable, (preset, more) => {
    const effect = effectWith({ ...preset, ...more, ...(preset.profile && { highlights: 1, shadows: 0 }) })
    expect(settingsOf(effectWith(JSON.parse(JSON.stringify(effect.getOptions()))))).toBe(settingsOf(effect))
  })
  fc.assert(property, { seed: 1 })
})

it('getOptions() keeps what factories made, and a profile that was switched live', () => {
  const made = { operator: reinhard(), mask: { source: saliencyMask() }, bypass: new Texture() }
  expect(effectWith(made).getOptions()).toEqual(made)
  const effect = Object.assign(effectWith({}), { profile: 'paper' })
  expect(settingsOf(effectWith(effect.getOptions()))).toBe(settingsOf(effect))
})

it('blends numbers, light in stops, curves by their points, and a one-sided sub-effect by its strength', () => {
  const cellar = {
    exposure: 2,
    luminanceScale: 1,
    glare: { strength: 4 },
    metering: { compensation: [[1, 2]] },
  }
  const field = {
    luminanceScale: 10_000,
    metering: {
      compensation: [
        [0.1, 0],
        [10, 4],
      ],
    },
  }
  expect(mixOptions(cellar, field, 0.25)).toEqual({
    exposure: 1.5,
    luminanceScale: expect.closeTo(10),
    glare: { strength: 3 },
    metering: {
      compensation: [
        [0.1, 1.5],
        [1, expect.closeTo(2)],
        [10, 2.5],
      ],
    },
  })
  expect([0.49, 0.5].map((share) => mixOptions({}, presets.humanEye, share).metering)).toEqual([
    undefined,
    { key: 'absolute' },
  ])
})

it('gives valid, plain options for any two sets, and changes neither', () => {
  const property = fc.property(
    blendable,
    blendable,
    fc.oneof(from(0, 1), fc.constantFrom(0, 1)),
    (a, b, share) => {
      const given = JSON.stringify([a, b])
      const mixed = mixOptions(a, b, share)
      expect(settingsOf(effectWith(JSON.parse(JSON.stringify(mixed))))).toBe(settingsOf(effectWith(mixed)))
      expect(JSON.stringify([a, b])).toBe(given)
    },
  )
  fc.assert(property, { seed: 1, numRuns: 300 })
})

it.each([
  [{ mode: 'local' }, 0.5, /cannot blend mode/],
  [{ operator: reinhard() }, 0.5, /cannot blend operator/],
  [{ iterations: 3 }, 0.5, /cannot blend iterations/],
  [{ mask: { resolution: 1 } }, 0, /cannot blend mask.resolution/],
  [{ exposure: 'up' }, 0.5, /exposure must be a number/],
  [{}, NaN, /share of mixOptions must be a number from 0 to 1/],
])('refuses %o at %f', (options, share, message) => {
  expect(() => mixOptions({}, options, share)).toThrow(message)
  expect(() => mixOptions(options, {}, share)).toThrow(message)
})

it('gives a valid mix of any two limits, curves and cameras, and ends on each set', () => {
  const pair = (low: string, high: string, values) =>
    fc
      .tuple(values, values)
      .map(([a, b]) =>
        a === null || b === null || a <= b ? { [low]: a, [high]: b } : { [low]: b, [high]: a },
      )
  const curve = fc
    .uniqueArray(fc.integer({ min: 1, max: 99 }), { maxLength: 8 })
    .map((places) => places.sort((a, b) => a - b).map((at) => [at, at % 5]))
  const camera = fc.option(
    fc.record(
      { aperture: from(0.5, 256), shutter: from(1e-6, 3600), iso: from(1, 1e7) },
      { noNullPrototype: true },
    ),
  )
  const set = fc
    .tuple(
      pair('minEV100', 'maxEV100', fc.option(from(-30, 40), { freq: 2 })),
      pair('minExposure', 'maxExposure', from(-32, 32)),
      curve,
      camera,
    )
    .map(([ev, stops, compensation, camera]) => ({ metering: { ...ev, ...stops, compensation, camera } }))
  const property = fc.property(set, set, from(0, 1), (a, b, share) => {
    expect(() => effectWith(mixOptions(a, b, share))).not.toThrow()
    expect([0, 1].map((end) => mixOptions(a, b, end))).toEqual(
      [a, b].map((options) => effectWith(options).getOptions()),
    )
  })
  const example = [{ metering: { minEV100: 15, maxEV100: 15 } }, { metering: { maxEV100: 4 } }, 0.3]
  fc.assert(property, { seed: 1, numRuns: 500, examples: [example] })
})
