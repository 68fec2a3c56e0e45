import fc from 'fast-check'
import { drago, presets, SelectiveToneMappingEffect } from 'selective-tone-mapping'
import { ACESFilmicToneMapping, Color, DataTexture } from 'three'
import { describe, expect, it } from 'vitest'
import { filmCurve } from '../support/filmCurves.js'
import { arcade, flat, paint, pixelOf, room, rowOf } from '../support/images.js'
import { LOOKS, mapper, OWN } from '../support/mappers.js'
import { largestGap } from '../support/metrics.js'
import { brightLevel } from '../support/pictureMeasures.js'
import { clouds, depth, glowBeside, rim, sun } from '../support/regionMeasures.js'
import { OPERATORS } from '../support/options.js'
import { Rig } from '../support/Rig.js'
import { callsDuring, passesOf } from '../support/spies.js'

it('highlights: 0 is the game itself, and marks nothing', async () => {
  const map = LOOKS.keepLook({ highlights: 0 })
  expect(largestGap(map(arcade()), filmCurve(ACESFilmicToneMapping)(arcade()))).toBeLessThanOrEqual(1)
  expect((await map.pass.readStatistics()).maskCoverage).toBe(0)
})

describe.each(Object.entries(LOOKS))('with %s', (_, create) => {
  it('highlights: 2 is darker and deeper, with a rim of at most 10 and a ring of at most 3', () => {
    const image = clouds(4.5)
    const maps = [1, 2].map((highlights) => create({ highlights }))
    const [usual, strong] = maps.map((map) => map(image))
    expect(brightLevel(image, strong, 0.18)).toBeLessThanOrEqual(brightLevel(image, usual, 0.18) - 15)
    for (const band of ['fine', 'coarse'])
      expect(depth(image, strong)[band]).toBeGreaterThanOrEqual(1.2 * depth(image, usual)[band])
    expect(rim(maps[1], 1)).toBeLessThanOrEqual(10)
    expect(Math.max(sun(maps[1]), sun(maps[1], { sky: 8, width: 15 }))).toBeLessThanOrEqual(3)
  })

  it('the upper half of shadows adds at least 5 levels to bricks, and leaves black and middle grey', () => {
    const wedge = paint(96, 16, (x) => [0, 2 ** -5.5, 0.18][x >> 5])
    const [none, half, whole] = [0, 2, 4].map((shadows) => rowOf(create({ shadows })(wedge), 8))
    expect(whole[48] - half[48]).toBeGreaterThanOrEqual(5)
    expect(whole[16]).toBe(0)
    expect(Math.abs(whole[80] - none[80])).toBeLessThanOrEqual(1)
  })

  it.each([2, 4])(
    'at shadows: %i, a dim wall glows by at most 8 beside a dark figure, and 3 beside black, bad or kept pixels',
    (shadows) => {
      const map = create({ shadows })
      for (const object of [0.0005, 0.003]) expect(glowBeside(map, { object })).toBeLessThanOrEqual(8)
      for (const object of [0, NaN, Infinity])
        expect(glowBeside(map, { object, shape: 'bars' }), `${object}`).toBeLessThanOrEqual(3)
      const bars = Uint8Array.from({ length: 24 }, (_, i) => (i < 4 || i >= 20 ? 255 : 0))
      const bypass = Object.assign(new DataTexture(bars, 1, 6), { needsUpdate: true })
      expect(glowBeside(create({ shadows, bypass }), { object: 0.5, shape: 'bars' })).toBeLessThanOrEqual(3)
    },
  )

  it('shadows: 2 lifts the dark, keeps its depth, and leaves black and the light tones', () => {
    const maps = [0, 2].map((shadows) => create({ shadows }))
    // Sixteen pixels a stop, from 8 stops under middle grey.
    const wedge = paint(176, 16, (x) => (x < 8 ? 0 : 0.18 * 2 ** (x / 16 - 8)))
    const [plain, lifted] = maps.map((map) => rowOf(map(wedge), 8))
    const rises = lifted.map((level, x) => level - plain[x])
    expect(Math.min(...rises.slice(40, 73))).toBeGreaterThanOrEqual(9)
    expect(Math.max(...rises.slice(136).map(Math.abs))).toBeLessThanOrEqual(2)
    expect(lifted[2]).toBe(0)
    const image = clouds(-4.5, 0.3)
    const [before, after] = maps.map((map) => depth(image, map(image)).dark)
    expect(after).toBeGreaterThanOrEqual(before)
    const light = 1 / 256
    for (const stops of [1, 3]) expect(rim(maps[1], stops, { light })).toBeLessThanOrEqual(8)
    for (const sky of [2.5, 8]) expect(sun(maps[1], { sky, light })).toBeLessThanOrEqual(2)
  })
})

it.each([
  ['highlights', 0, 2],
  ['shadows', 0.001, 4],
])('%s slides smoothly in a paused game, and compiles nothing', (name, from, to) => {
  const rig = new Rig(room(), OWN)
  rig.effect[name] = 0
  let last = rig.frame()
  rig.effect[name] = from
  expect(largestGap(rig.frame(0), last)).toBeLessThanOrEqual(1)
  const first = last
  const slide = () => {
    for (let step = 1; step <= 40; step++) {
      rig.effect[name] = from + ((to - from) * step) / 40
      const picture = rig.frame(0)
      expect(largestGap(picture, last), `at ${rig.effect[name]}`).toBeLessThanOrEqual(9)
      last = picture
    }
  }
  expect(callsDuring(rig.renderer, slide, ['linkProgram'])).toEqual([])
  expect(largestGap(last, first)).toBeGreaterThan(15)
})

it('draws nothing for shadows: 0', () => {
  const rig = new Rig(arcade(64, 64))
  const cells = () => passesOf(rig).filter((name) => name === 'PhasorCells').length
  expect([0, 1, 0].map((shadows) => Object.assign(rig.effect, { shadows }) && cells())).toEqual([1, 2, 1])
})

it.each([
  [
    { highlights: 0.5, operator: drago() },
    /highlights 0.5 .*drago.*Use ashikhmin\(\), or set highlights to 1/,
  ],
  [{ ...presets.paper, shadows: 1 }, /shadows 1 .*paper.*Set profile to "game", or set shadows to 0/],
  [{ gameCurve: 'aces' }, /gameCurve must be null, or one of three's ToneMapping constants/],
])('names the cure for %o', (options, message) =>
  expect(() => new SelectiveToneMappingEffect(options)).toThrow(message),
)

it('on a smooth ramp of any hue, at any setting, no channel steps by 5', () => {
  const rig = new Rig(flat(1))
  const from = (min: number, max: number) =>
    fc.integer({ min: 10 * min, max: 10 * max }).map((tenths) => tenths / 10)
  const settings = fc.record({
    contrast: from(0.3, 2),
    saturation: from(0, 3),
    highlights: from(0, 2),
    shadows: from(0, 4),
    detail: from(0, 3),
    contrastThreshold: from(0, 2),
  })
  const property = fc.property(from(0, 1), from(0.5, 1), settings, (hue, purity, options) => {
    const color = new Color().setHSL(hue, purity, 0.5).toArray()
    const picture = rig
      .show(paint(2048, 16, (x) => color.map((share) => share * 0.18 * 2 ** (x / 200 - 3))))
      .with({ ...OWN, ...options })
    const row = picture.data.subarray(4 * 2048 * 8, 4 * 2048 * 9)
    expect(row.slice(4).reduce((most, level, i) => Math.max(most, Math.abs(level - row[i])), 0)).toBeLessThan(
      5,
    )
  })
  fc.assert(property, { seed: 1, numRuns: 60, examples: [[0, 1, { contrast: 0.6 }]] })
})

it.each(OPERATORS)('with %s, more saturation makes no vivid colour paler', (_, create) => {
  const colors = [
    [1, 0, 0],
    [1, 0.05, 0.04],
    [0, 0.1, 1],
    [0.1, 1, 0.1],
    [1, 0.3, 0.05],
  ]
  const image = paint(160, 96, (x, y) => colors[x >> 5].map((share) => share * [0.3, 1.5, 8][y >> 5]))
  const [plain, vivid] = [1, 2].map((saturation) => mapper({ ...OWN, operator: create(), saturation })(image))
  for (let i = 0; i < 15; i++) {
    const [before, after] = [plain, vivid].map((picture) =>
      Math.min(...pixelOf(picture, 32 * (i % 5) + 16, 32 * Math.floor(i / 5) + 16)),
    )
    expect(after).toBeLessThanOrEqual(before)
  }
  expect(largestGap(plain, vivid)).toBeGreaterThan(20)
})
