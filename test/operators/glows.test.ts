import fc from 'fast-check'
import { drago, presets, reinhard } from 'selective-tone-mapping'
import { ACESFilmicToneMapping } from 'three'
import { expect, it } from 'vitest'
import { filmCurve } from '../support/filmCurves.js'
import { bloomedDiscs, glows, penumbra, PROFILES, radial, rays } from '../support/glows.js'
import { mapper, OWN } from '../support/mappers.js'
import { shareRenderers } from '../support/Rig.js'

shareRenderers()

it.each([
  ['the default', () => mapper(OWN)],
  ['glare', () => mapper({ ...OWN, glare: true })],
  ['keepLook', () => filmCurve(ACESFilmicToneMapping, 1, presets.keepLook)],
])('shows lights with no ring and a white core, with %s', (_, create) => {
  const { rise, ripple, widestRipple, core } = glows(create())
  expect(rise).toBeLessThanOrEqual(2)
  expect(ripple).toBeLessThanOrEqual(8)
  expect(widestRipple).toBeLessThanOrEqual(14)
  expect(core).toBeGreaterThanOrEqual(245)
})

it('gives at most 2 levels of ring and 14 of ripple to a glow of any width, strength, colour, place or pixel ratio', () => {
  const between = (low: number, high: number) => fc.nat(1000).map((n) => low + ((high - low) * n) / 1000)
  const maps = Object.fromEntries([1, 1.5, 2].map((pixelRatio) => [pixelRatio, mapper(OWN, { pixelRatio })]))
  const glow = fc.record({
    profile: fc.constantFrom(...Object.keys(PROFILES)),
    width: between(3, 30),
    stops: between(-3, 3),
    color: fc.tuple(between(0, 1), between(0, 1), between(0.1, 1)),
    centre: fc.tuple(between(200, 440), between(140, 220)),
    zoom: fc.constantFrom(1, 1, 1.5, 2),
  })
  const property = fc.property(glow, ({ profile, width, stops, ...where }) => {
    const image = radial((r) => 2 ** stops * PROFILES[profile](r / width), where)
    // Only a glow as wide as the frame may ripple by more.
    const { rise, ripple } = rays(maps[where.zoom](image), where.centre)
    expect(rise).toBeLessThanOrEqual(2)
    expect(ripple).toBeLessThanOrEqual(width > 20 ? 14 : 8)
  })
  fc.assert(property, { seed: 1, numRuns: 24, endOnFailure: true })
})

it('gives a soft edge a rim of at most 12 levels', () =>
  expect(penumbra(mapper(OWN))).toBeLessThanOrEqual(12))

it.each([
  ['ashikhmin', {}],
  ['reinhard', { operator: reinhard() }],
  ['drago', { operator: drago() }],
])('draws no ring in a bloom with %s', (name, options) =>
  expect(bloomedDiscs({ ...OWN, ...options })).toBeLessThanOrEqual(name === 'drago' ? 4 : 3),
)
