import fc from 'fast-check'
import { presets, sceneStatistics } from 'selective-tone-mapping'
import { describe, expect, it } from 'vitest'
import { flat, noise, paint, room, scaled } from '../support/images.js'
import { meanLevel } from '../support/metrics.js'
import { drift, field, MOVING_SCENES, travel } from '../support/movingScenes.js'
import { patched } from '../support/pictureMeasures.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const METERS = {
  auto: () => ({}),
  absolute: () => ({ metering: { key: 'absolute' } }),
  dropIn: () => presets.dropIn,
  sceneStatistics: (world) => ({ metering: { source: sceneStatistics(world) } }),
}

it.each(Object.entries(MOVING_SCENES))('holds still when %s', (_, [most, create]) => {
  for (const [name, optionsFor] of Object.entries(METERS))
    expect(drift(create, optionsFor), name).toBeLessThanOrEqual(most)
})

it('travels little in a turn at dusk', async () => {
  const { sum, worst } = await travel(field(0.2))
  expect(sum).toSatisfy((stops) => stops > 0 && stops <= 4)
  expect(worst).toBeLessThanOrEqual(0.7)
})

describe.each(['auto', 'absolute'])('on random scenes, with the key %s', (key) => {
  const share = fc.nat(100).map((hundredths) => hundredths / 100)
  /** A sky over a textured ground, with boxes of any shade, from 8 stops under usual light to 8 over. */
  const scenes = fc
    .record({ seed: fc.nat(999), stops: fc.integer({ min: -8, max: 8 }), horizon: share, grain: share })
    .map(({ seed, stops, horizon, grain }) =>
      paint(256, 144, (x, y) => {
        const box = [x >> 5, (y + (x >> 5) * 7) >> 4, seed]
        const ground = 0.2 * 2 ** (3 * noise(...box) - 1.5 + grain * noise(x >> 1, y >> 1, seed))
        return 2 ** stops * (y > 72 + 72 * horizon ? 0.4 + y / 400 : ground)
      }),
    )
  function aimer() {
    const rig = new Rig(flat(1), { metering: { key }, adaptation: false })
    return async (image) => {
      rig.show(image).effect.reset()
      rig.frame()
      return (await rig.effect.readStatistics()).exposure
    }
  }

  it('a small patch moves the aim by at most half a stop, and a large dark one by one', async () => {
    const aimOf = aimer()
    const levels = fc.constantFrom(0.002, 0.05, 1, 50)
    const property = fc.asyncProperty(scenes, levels, fc.tuple(share, share), async (image, level, at) => {
      const aim = await aimOf(image)
      expect(Math.abs((await aimOf(patched(image, 0.02, level, at))) - aim)).toBeLessThanOrEqual(0.5)
      expect(Math.abs((await aimOf(patched(image, 0.2, 0.002, at))) - aim)).toBeLessThanOrEqual(1)
    })
    await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true })
  })

  it('more light never raises the exposure', async () => {
    const aimOf = aimer()
    const property = fc.asyncProperty(scenes, fc.integer({ min: 1, max: 40 }), async (image, tenths) => {
      const fall = (await aimOf(image)) - (await aimOf(scaled(image, 2 ** (tenths / 10))))
      expect(fall).toBeGreaterThanOrEqual(-0.01)
    })
    await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true })
  })
})

it('leaves an ordinary scene alone, shows a night dim, and brings large units down', async () => {
  const levels = []
  for (const light of [1 / 256, 1, 256]) {
    const rig = new Rig({ width: 320, height: 180 }, {}, field(light))
    levels.push(meanLevel(rig.frame()))
    if (light === 1) expect((await rig.effect.readStatistics()).exposure).toBe(0)
  }
  expect(levels[0]).toSatisfy((night) => night >= 25 && night < levels[1] - 30)
  expect(levels[2]).toSatisfy((level) => level > 100 && level <= 200)
})

it('dazzles on a walk into sunlight, and then settles', () => {
  const rig = new Rig(room())
  rig.frame()
  const dazzled = meanLevel(rig.show(scaled(room(), 200)).frame())
  expect(dazzled).toBeGreaterThan(meanLevel(rig.run(3)) + 50)
})
