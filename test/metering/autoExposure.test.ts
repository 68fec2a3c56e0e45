import { BloomEffect, EffectPass } from 'postprocessing'
import { describe, expect, it } from 'vitest'
import { presets } from 'selective-tone-mapping'
import { flat, noise, paint, pixelOf, room, scaled } from '../support/images.js'
import { mean, meanLevel } from '../support/metrics.js'
import { ImageScene, Rig, shareRenderers } from '../support/Rig.js'
import { card, glowing, sceneOf } from '../support/scenes.js'
import { cornerLevel, levelOfSpheres, spheres, stars, WIDE } from '../support/spheres.js'

shareRenderers()

const exposureOf = async (rig: Rig) => (await rig.effect.readStatistics()).exposure
const spread = (values: number[]) => Math.max(...values) - Math.min(...values)
const backdrop = (levelAt) =>
  new ImageScene(paint(240, 160, (x, y) => levelAt(x / 240, y / 160))).material.uniforms.map.value

describe('a backdrop', () => {
  it.each(['#010101', '#000010'])('of %s stays dark behind lit spheres', (color) => {
    for (const share of [0.015, 0.12]) {
      const picture = new Rig(WIDE, {}, spheres(color, share)).frame()
      expect(cornerLevel(picture), `${share}`).toBeLessThanOrEqual(32)
      expect(levelOfSpheres(picture)).toSatisfy((level) => level > 100 && level < 180)
    }
  })

  it('does not change how a small subject shows, whether it is dark, light, flat or smooth', () => {
    const backdrops = [
      ...['#111', '#808080', '#fff'],
      backdrop((u, v) => [0.002, 0.003, 0.008].map((level) => level * 2 ** (3 * v))),
      backdrop((u, v) => 0.02 * 2 ** (-5 * ((u - 0.5) ** 2 + (v - 0.5) ** 2))),
    ]
    const levels = backdrops.map((one) => levelOfSpheres(new Rig(WIDE, {}, spheres(one, 0.015)).frame()))
    expect(spread(levels), `${levels}`).toBeLessThanOrEqual(25)
  })

  it.each([0.6, 1.2, 2.5])('stays dark behind a flat card %f units wide', (side) => {
    const setup = sceneOf([card(glowing(0.0003), 30, 30, 0, 0, -1), card(glowing(0.4), side, side)])
    expect(cornerLevel(new Rig(WIDE, {}, setup).frame())).toBeLessThanOrEqual(32)
  })

  it("is not lifted by a bloom's faint tail", () => {
    const setup = sceneOf([-1.2, 0.2, 1].map((x) => card(glowing(8), 0.15, 0.15, x, x / 3)))
    const passes = (effect, camera) =>
      [new BloomEffect({ mipmapBlur: true }), effect].map((one) => new EffectPass(camera, one))
    expect(cornerLevel(new Rig(WIDE, {}, { ...setup, passes }).frame())).toBeLessThanOrEqual(32)
  })

  it('is not what the plain walls of a room with a bright window are taken for', () => {
    const walls = paint(480, 320, (x, y) => {
      if (Math.abs(x - 260) < 40 && Math.abs(y - 190) < 30) return 20
      return y < 70 ? 0.02 : x < 110 ? 0.05 : x > 390 ? 0.012 : 0.03
    })
    expect(pixelOf(new Rig(walls).frame(), 160, 160)[1]).toBeGreaterThan(45)
  })

  it.each([5, 40])('stays a bright sky with a sun of radius %i in it', (size) => {
    const [empty, sunny] = [0, size].map((radius) => {
      const sky = paint(640, 360, (x, y) =>
        Math.hypot(x - 400, y - 250) < radius ? 20000 : 2 ** (2 - y / 200),
      )
      return pixelOf(new Rig(sky).frame(), 100, 180)[1]
    })
    expect(empty - sunny).toBeLessThan(15)
  })
})

describe.each([
  ['black', 0],
  ['navy', [0, 0, 0.005]],
])('stars on %s', (_, sky) => {
  it('hold the exposure in a pan, even with no adaptation, and keep their sky dark', async () => {
    const rig = new Rig(stars(0, sky), { adaptation: false })
    const exposures = []
    for (let shift = 0; shift < 40; shift += 5) {
      const picture = rig.show(stars(shift, sky)).frame()
      exposures.push(await exposureOf(rig))
      expect(cornerLevel(picture)).toBeLessThanOrEqual(32)
    }
    expect(spread(exposures)).toBeLessThanOrEqual(0.3)
  })
})

it('holds the exposure as an object enters a flat frame', async () => {
  const setup = spheres('#111', 0.06)
  setup.balls[1].visible = setup.balls[2].visible = false
  const rig = new Rig(WIDE, { adaptation: false }, setup)
  const exposures = []
  for (let x = -3.45; x < -2.5; x += 1 / 20) {
    setup.balls[0].position.x = x
    rig.frame()
    exposures.push(await exposureOf(rig))
  }
  expect(spread(exposures)).toBeLessThan(0.3)
})

describe('mood', () => {
  const textured = (x: number, y: number) => 0.7 + 0.6 * noise(x >> 1, y >> 1)
  const hotShare = ({ data }) =>
    mean(
      new Uint8Array(data.length / 4).map((_, i) =>
        Number(Math.max(...data.subarray(4 * i, 4 * i + 3)) >= 235),
      ),
    )
  /** Pools of lamplight, with shadows that nothing fills. */
  const street = (color: number[]) =>
    paint(320, 180, (x, y) => {
      const light = [80, 230].reduce((sum, at) => sum + 1 / (1 + ((x - at) ** 2 + (y - 70) ** 2) / 900), 0)
      const shadow = (x + y) % 70 < 12 ? 0.004 : 1
      return color.map((value) => value * light * shadow * textured(x, y))
    })

  it.each([[[1, 0.4, 0.1]], [[0.05, 0.02, 1]], [[1, 0.02, 0.4]]])('keeps lamplight of %j dim', (color) => {
    const picture = new Rig(street(color)).frame()
    expect(meanLevel(picture)).toSatisfy((level) => level > 20 && level < 85)
    expect(hotShare(picture)).toBeLessThanOrEqual(0.05)
  })

  it('counts saturated light by more than its luma', async () => {
    const exposures = []
    for (const color of [0.722 * 4, [0, 0, 40]]) {
      const rig = new Rig(flat(color))
      rig.frame()
      exposures.push(await exposureOf(rig))
    }
    expect(exposures[0] - exposures[1]).toBeGreaterThan(2)
  })

  it.each([{}, presets.humanEye])('keeps snow light, with %j', (options) => {
    const snow = paint(320, 180, (x, y) =>
      Math.hypot(x - 160, (y - 80) / 2) < 22 || y > 165
        ? 0.05 * textured(x, y)
        : 0.35 * textured(x, y) ** 0.4,
    )
    expect(pixelOf(new Rig(snow, options).frame(), 50, 50)[1]).toBeGreaterThanOrEqual(170)
  })
})

it('leaves a numeric key on the log average of the whole frame', async () => {
  const rig = new Rig(WIDE, { metering: { key: 0.3 } }, spheres('#111'))
  rig.frame()
  const { averageLuminance, exposure } = await rig.effect.readStatistics()
  expect(averageLuminance * 2 ** exposure).toBeCloseTo(0.3, 3)
  expect(averageLuminance).toBeLessThan(0.01)
})

it.each([1, 2, 3])(
  'loses at most 0.75 stops when one frame in ten is 20 times brighter, from frame %i',
  async (first) => {
    const [plain, flash] = [1, 20].map((factor) => scaled(room(64, 48), factor / 8))
    const rig = new Rig(plain)
    const exposures = []
    for (let frame = 0; frame < 60; frame++) {
      rig.show(frame % 10 === first ? flash : plain).frame()
      exposures.push(await exposureOf(rig))
    }
    expect(spread(exposures)).toSatisfy((stops) => stops > 0 && stops <= 0.75)
  },
)

it.each([0, 0.25, 1])('applies %f of the correction with that metering.strength', async (strength) => {
  const rig = new Rig(flat(2.88), { metering: { strength, key: 0.18 }, exposure: 1 })
  rig.frame()
  expect(await exposureOf(rig)).toBeCloseTo(1 - 4 * strength, 1)
})
