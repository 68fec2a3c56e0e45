import { presets } from 'selective-tone-mapping'
import { describe, expect, it } from 'vitest'
import { HALVES } from '../support/configurations.js'
import { growthAtEdge, nightColors, pulse } from '../support/eyeMeasures.js'
import { decode, paint, pixelOf, room } from '../support/images.js'
import { LOOKS, mapper } from '../support/mappers.js'
import { largestGap } from '../support/metrics.js'
import { oklch } from '../support/pictureMeasures.js'
import { shareRenderers } from '../support/Rig.js'

shareRenderers()

const FIXED = { metering: { method: 'manual' } }

describe('the night', () => {
  const luminanceScale = 0.003 / 0.18

  it.each([
    ['the default', () => LOOKS['the default']({ blueShift: true, luminanceScale })],
    ['keepLook', () => LOOKS.keepLook({ blueShift: true, luminanceScale })],
    ['humanEye', () => mapper({ ...presets.humanEye, luminanceScale })],
  ])('is blue with %s, and red is dark in it', (_, create) => {
    const { hue, chroma, redOverTeal } = nightColors(create())
    expect(hue + 360).toSatisfy((degrees) => degrees >= 230 && degrees <= 275)
    expect(chroma).toBeGreaterThanOrEqual(0.035)
    expect(redOverTeal).toBeLessThanOrEqual(0.5)
  })

  it('changes nothing at 100 cd/m²', () => {
    const bright = { ...FIXED, luminanceScale: 100 / 0.01 }
    expect(
      largestGap(mapper({ ...bright, blueShift: true })(room()), mapper(bright)(room())),
    ).toBeLessThanOrEqual(1)
  })

  it.each([[[1, 0.55, 0.2]], [[1, 0.25, 0.04]]])(
    'goes from lamplight of %j to blue with no violet between',
    (lamp) => {
      const image = paint(256, 4, (x) => lamp.map((share) => 0.005 + share * 2 ** (x / 20 - 11)))
      const picture = mapper({ ...FIXED, blueShift: true, luminanceScale: 1 })(image)
      const colors = Array.from({ length: 256 }, (_, x) => oklch(pixelOf(picture, x, 1).map(decode)))
      expect(colors.filter(({ hue, chroma }) => chroma > 0.012 && hue > -80 && hue < 0)).toEqual([])
      expect(colors[200].hue).toSatisfy((hue) => hue > 25 && hue < 90)
      expect(colors[40].hue).toBeLessThan(-85)
    },
  )
})

describe('glare', () => {
  it("does not swell as a lamp nears the frame's edge, or a view's", () => {
    const map = mapper({ ...FIXED, glare: true })
    for (const edge of [0, 322]) expect(growthAtEdge(map, { edge, power: 3000 })).toBeLessThanOrEqual(8)
    const split = mapper({ ...FIXED, glare: true, views: HALVES })
    expect(growthAtEdge(split, { width: 644, edge: 322, power: 3000 })).toBeLessThanOrEqual(8)
  })

  it('does not pulse as a thin line slides', () => {
    const map = mapper({ ...FIXED, glare: true })
    for (const power of [30, 100, 1000]) expect(pulse(map, { power })).toBeLessThanOrEqual(6)
  })
})
