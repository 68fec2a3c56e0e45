import { drago, presets, SelectiveToneMappingEffect } from 'selective-tone-mapping'
import { ACESFilmicToneMapping } from 'three'
import { describe, expect, it } from 'vitest'
import { filmCurve } from '../support/filmCurves.js'
import { arcade, paint, room, rowOf } from '../support/images.js'
import { LOOKS, OWN } from '../support/mappers.js'
import { largestGap } from '../support/metrics.js'
import { brightLevel } from '../support/pictureMeasures.js'
import { clouds, depth, rim, sun } from '../support/regionMeasures.js'
import { Rig } from '../support/Rig.js'
import { callsDuring, passesOf } from '../support/spies.js'

it('highlights: 0 is the game itself, and marks nothing', async () => {
  const map = LOOKS.keepLook({ highlights: 0 })
  expect(largestGap(map(arcade()), filmCurve(ACESFilmicToneMapping)(arcade()))).toBeLessThanOrEqual(1)
  expect((await map.pass.readStatistics()).maskCoverage).toBe(0)
})

describe.each(Object.entries(LOOKS))('with %s', (_, create) => {
  it('highlights: 2 is darker and deeper, with no rim or ring', () => {
    const image = clouds(4.5)
    const maps = [1, 2].map((highlights) => create({ highlights }))
    const [usual, strong] = maps.map((map) => map(image))
    expect(brightLevel(image, strong, 0.18)).toBeLessThanOrEqual(brightLevel(image, usual, 0.18) - 15)
    for (const band of ['fine', 'coarse'])
      expect(depth(image, strong)[band]).toBeGreaterThanOrEqual(1.2 * depth(image, usual)[band])
    expect(rim(maps[1], 1)).toBeLessThanOrEqual(10)
    expect(Math.max(sun(maps[1]), sun(maps[1], { sky: 8, width: 15 }))).toBeLessThanOrEqual(3)
  })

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
  const cells = () => passesOf(rig).filter((name) => name === 'AshikhminCells').length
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
