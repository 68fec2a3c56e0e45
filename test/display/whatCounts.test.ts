// Which frames start a compression or a lift. No real frame tells these cases apart.
import { expect, it } from 'vitest'
import { noise, paint, pixelOf } from '../support/images.js'
import { LOOKS } from '../support/mappers.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const fallAt = (image, x: number, y: number) =>
  pixelOf(LOOKS.keepLook({ highlights: 0 })(image), x, y)[1] - pixelOf(LOOKS.keepLook()(image), x, y)[1]

it('brings back a plain blue sky, which has colour to lose and no shading', () => {
  const sky = paint(160, 120, (_, y) => (y < 60 ? 0.1 : [2, 4, 8]))
  expect(fallAt(sky, 80, 100)).toBeGreaterThan(20)
})

it('dims a field of snow by at most 4 levels for an overexposed caption', () => {
  const snow = paint(320, 240, (x, y) => (y < 24 && x < 64 ? [12, 3, 1] : 0.7 + 0.1 * noise(x >> 2, y >> 2)))
  expect(fallAt(snow, 160, 160)).toBeLessThanOrEqual(4)
})

it('does not lift an empty dark backdrop in full for a speck of dim detail', async () => {
  const exposureFor = async (side: number) => {
    const rig = new Rig(
      paint(320, 240, (x, y) => (Math.max(x, y) < side ? 0.002 + 0.004 * noise(x, y) : 0.003)),
    )
    rig.frame()
    return (await rig.effect.readStatistics()).exposure
  }
  expect(await exposureFor(12)).toBeLessThan((await exposureFor(120)) / 2)
})
