import { presets } from 'selective-tone-mapping'
import { describe, expect, it } from 'vitest'
import { GLARE_LIGHTS, glareTail, lightInWall, veilOnTower } from '../support/eyeMeasures.js'
import { rays } from '../support/glows.js'
import { decode, noise, paint, pixelOf, rowOf } from '../support/images.js'
import { LOOKS, mapper } from '../support/mappers.js'
import { shareRenderers } from '../support/Rig.js'

shareRenderers()

describe.each(Object.entries(LOOKS))('with %s, glare', (_, create) => {
  it('has a tail of at least 2.2, and veils a dark tower by at most 12', () => {
    const [plain, glaring] = [create(), create({ glare: true })]
    for (const [name, source] of Object.entries(GLARE_LIGHTS))
      expect(glareTail(plain, glaring, source), name).toBeGreaterThanOrEqual(2.2)
    expect(veilOnTower(plain, glaring)).toBeLessThanOrEqual(12)
  })

  it("is round, and shows a wall's texture 20 pixels from a strong doorway", () => {
    const map = create({ glare: true })
    expect(rays(map(lightInWall(GLARE_LIGHTS['a lamp of 50000'])), [320, 180]).rise).toBeLessThanOrEqual(1)
    const lamp = map(lightInWall(GLARE_LIGHTS['a lamp of 50000']))
    expect(Math.abs(pixelOf(lamp, 360, 180)[1] - pixelOf(lamp, 348, 208)[1])).toBeLessThanOrEqual(4)
    const striped = map(lightInWall(GLARE_LIGHTS['a doorway of 2000'], (_x, y) => (y % 2 ? 0.05 : 0.15)))
    expect(pixelOf(striped, 362, 180)[1] - pixelOf(striped, 362, 181)[1]).toBeGreaterThanOrEqual(6)
  })
})

it('glare.strength multiplies the light that is seen', () => {
  const [none, once, twice] = [0, 1, 2].map((strength) => {
    const map = mapper({ ...presets.keepLook, highlights: 0, glare: { strength } })
    return decode(pixelOf(map(lightInWall(GLARE_LIGHTS['a doorway of 100'])), 350, 180)[1])
  })
  expect((twice - none) / (once - none)).toBeCloseTo(2, 1)
})

it("at night a star shows at least 60 over the sky, and a lamp's ring is at most 3", () => {
  const map = mapper({ ...presets.humanEye, glare: false, luminanceScale: 0.1 })
  const night = (lightAt) =>
    map(paint(320, 180, (x, y) => (y < 60 ? 0.05 + 0.05 * noise(x >> 2, y >> 2) : lightAt(x, y) || 0.002)))
  const star = rowOf(
    night((x, y) => Number(x === 160 && y === 120)),
    120,
  )
  expect(star[160] - star[100]).toBeGreaterThanOrEqual(60)
  for (const [radius, light] of [
    [2, 3],
    [8, 1],
    [8, 30],
  ]) {
    const outward = rowOf(
      night((x, y) => light * Number(Math.hypot(x - 160, y - 120) < radius)),
      120,
    ).slice(160, 220)
    expect(
      Math.max(...outward.map((level, x) => level - Math.min(...outward.slice(0, x + 1)))),
    ).toBeLessThanOrEqual(3)
  }
})
