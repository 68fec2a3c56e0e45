import { ev100, presets } from 'selective-tone-mapping'
import { ACESFilmicToneMapping } from 'three'
import { describe, expect, it } from 'vitest'
import { filmCurve } from '../support/filmCurves.js'
import { arcade, noise, paint, pixelOf, room, scaled } from '../support/images.js'
import { cellar, planet, yard } from '../support/luxImages.js'
import { mapper } from '../support/mappers.js'
import { largestGap, meanLevel } from '../support/metrics.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const exposureOf = async (rig: Rig) => rig.frame() && (await rig.effect.readStatistics()).exposure

describe('keepCurve', () => {
  const through = (options?) => filmCurve(ACESFilmicToneMapping, 1, options)

  it('opens up a black cave by at most 4 stops, and its mouth stays blue', async () => {
    const cave = paint(200, 120, (x, y) =>
      Math.hypot(x - 150, y - 60) < 22 ? [0.25, 0.45, 0.9] : 0.003 * 2 ** (2 * noise(x >> 3, y >> 3)),
    )
    const map = through(presets.keepCurve)
    const [picture, plain] = [map(cave), through()(cave)]
    expect(pixelOf(picture, 40, 60)[1]).toBeGreaterThan(pixelOf(plain, 40, 60)[1] + 25)
    const [red, , blue] = pixelOf(picture, 150, 60)
    expect(blue - red).toBeGreaterThan(20)
    map(scaled(cave, 0.01))
    expect((await map.pass.readStatistics()).exposure).toBeCloseTo(4)
  })

  it.each([4, 40])('leaves daylight of %i times as keepLook shows it', (gain) => {
    const day = scaled(arcade(), gain)
    expect(largestGap(through(presets.keepCurve)(day), through(presets.keepLook)(day))).toBe(0)
  })
})

it.each([1, 10])(
  'a camera exposes as Filament does at once, whatever the light, with a divisor of %i',
  async (luminanceScale) => {
    const rig = new Rig(room(), { ...presets.physical, luminanceScale })
    for (const camera of [{}, { aperture: 1.4, shutter: 1 / 30, iso: 3200 }, { shutter: 1 / 250 }]) {
      rig.effect.metering.camera = camera
      const expected = Math.log2(luminanceScale / 1.2) - ev100(camera)
      expect(await exposureOf(rig)).toBeCloseTo(expected, 2)
      rig.effect.exposure = 1.5
      expect(await exposureOf(rig.show(scaled(room(), 100)))).toBeCloseTo(expected + 1.5, 2)
      rig.effect.exposure = 0
    }
  },
)

describe('a faint background', () => {
  const map = (image) => mapper(presets.physical)(image)

  it('of stars leaves a planet as it shows on black', () => {
    const [black, stars] = [0, 0.002].map((background) => map(planet(0.07, background)))
    for (const x of [125, 102])
      expect(Math.abs(pixelOf(stars, x, 67)[1] - pixelOf(black, x, 67)[1])).toBeLessThanOrEqual(12)
  })

  it('of a moonless yard leaves the pool of a lamp as it shows on black', () => {
    const [black, night] = [0, 0.0002].map((ambient) => map(yard(ambient)))
    for (const x of [120, 150])
      expect(Math.abs(pixelOf(night, x, 50)[1] - pixelOf(black, x, 50)[1])).toBeLessThanOrEqual(15)
  })

  it('is not what a cellar is to its sunlit door', () => {
    expect(meanLevel(map(cellar(8000)))).toBeGreaterThan(60)
    expect(pixelOf(map(cellar(8000)), 100, 100)[1]).toBeGreaterThan(45)
  })

  it('gives way over a wide range of sizes, and not to a moon', async () => {
    const rig = new Rig(planet(0, 0.002), { ...presets.physical, adaptation: false })
    const none = await exposureOf(rig)
    const aims = []
    for (let share = 0.003; share < 0.1; share *= 1.2)
      aims.push(await exposureOf(rig.show(planet(share, 0.002))))
    expect(none - aims[0]).toBeLessThan(0.2)
    expect(none - aims.at(-1)).toBeGreaterThan(14)
    expect(Math.max(...aims.slice(1).map((aim, i) => Math.abs(aim - aims[i])))).toBeLessThan(2.5)
  })
})
