import { Color, DataTexture } from 'three'
import { describe, expect, it } from 'vitest'
import { presets } from 'selective-tone-mapping'
import { logAverage, luminance } from '../reference/planes.js'
import { flat, noise, paint, pixelOf, room, rowOf, scaled, withPixels } from '../support/images.js'
import { meanLevel } from '../support/metrics.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { card, glowing, sceneOf, SIZE } from '../support/scenes.js'

shareRenderers()

function meter(rig: Rig, metering, options = {}) {
  rig.with({ metering, ...options })
  return rig.effect.readStatistics()
}
const averageStops = async (rig: Rig, metering) => Math.log2((await meter(rig, metering)).averageLuminance)

describe('the histogram', () => {
  it('gives the log average', async () => {
    const stops = await averageStops(new Rig(room()), { lowPercentile: 0, highPercentile: 100 })
    expect(stops).toBeCloseTo(Math.log2(logAverage(luminance(room()))), 1)
  })

  it('is trimmed by percentiles', async () => {
    const statistics = await meter(new Rig(paint(200, 64, (x) => 2 ** (x / 20))), {
      lowPercentile: 50,
      highPercentile: 90,
    })
    for (const [key, stops] of Object.entries({ minLuminance: 5, averageLuminance: 7, maxLuminance: 9 })) {
      expect(Math.abs(Math.log2(statistics[key]) - stops), key).toBeLessThan(0.2)
    }
  })

  it('is not moved by a sun pixel or by fireflies', async () => {
    const rig = new Rig(room())
    const { exposure } = await meter(rig, {})
    rig.show(
      withPixels(
        room(),
        Array.from({ length: 8 }, (_, i) => [7 + 19 * i, 5 + 13 * i, 60000]),
      ),
    )
    expect(Math.abs((await meter(rig, {})).exposure - exposure)).toBeLessThan(0.01)
  })

  it.each([0, 1e-4])('moves with no jump as a share of %f sweeps the frame', async (dark) => {
    const rig = new Rig(flat(1), { adaptation: false })
    let last = NaN
    for (let covered = 0; covered <= (dark === 0 ? 128 : 124); covered += 2) {
      rig.show(paint(128, 64, (x, y) => (x < covered ? dark : 2 ** (6 * noise(x, y) - 3)))).frame()
      const { exposure } = await rig.effect.readStatistics()
      // Two columns of 128, 13 stops down, move a log average by 0.2 stops.
      if (covered > 0)
        expect(Math.abs(exposure - last), `${covered} columns`).toBeLessThan(dark === 0 ? 0.15 : 0.3)
      last = exposure
    }
  })
})

describe('weights', () => {
  const brightMiddle = paint(96, 96, (x, y) => (Math.hypot(x - 47.5, y - 47.5) < 20 ? 16 : 1))

  it('favour the middle more from average to centre to spot', async () => {
    const rig = new Rig(brightMiddle)
    expect(await averageStops(rig, { weights: 'average' })).toBeCloseTo(0.52, 1)
    expect(await averageStops(rig, { weights: 'center' })).toBeCloseTo(1.7, 1)
    expect(await averageStops(rig, { weights: 'spot' })).toBeCloseTo(4, 1)
  })

  it('come from a texture, and show in their debug view', async () => {
    const weights = Object.assign(new DataTexture(new Uint8Array([0, 0, 0, 255, 255, 0, 0, 255]), 2, 1), {
      needsUpdate: true,
    })
    const rig = new Rig(paint(64, 16, (x) => (x < 32 ? 1 : 8)))
    expect(await averageStops(rig, { weights })).toBeCloseTo(3, 1)
    const row = rowOf(rig.with({ metering: { weights }, debug: 'weights' }), 4)
    expect([row[10], row[50]]).toEqual([0, 255])
  })

  it('leave out transparent pixels unless told not to', async () => {
    const rig = new Rig(paint(64, 16, (x) => (x < 32 ? [1, 1, 1, 1] : [16, 16, 16, 0])))
    expect(await averageStops(rig, {})).toBeCloseTo(0, 1)
    expect(await averageStops(rig, { ignoreTransparent: false })).toBeCloseTo(2, 1)
  })

  it.each([{}, { reversedDepthBuffer: true }])(
    'leave out the background on request, with %o',
    async (renderer) => {
      const setup = sceneOf([card(glowing(2), 2, 2)])
      setup.scene.background = new Color(64, 64, 64)
      const rig = new Rig(SIZE, { metering: { ignoreBackground: true } }, { ...setup, renderer })
      expect(await averageStops(rig, {})).toBeGreaterThan(4)
      expect(await averageStops(rig, { ignoreBackground: true })).toBeCloseTo(1, 1)
    },
  )
})

describe('exposure', () => {
  it.each([
    [{}, -2.02],
    [{ key: 0.18 }, -4],
    [{ key: 0.36 }, -3],
    [{ minExposure: -1 }, -1],
    [{ maxExposure: -6 }, -6],
    [{ method: 'manual' }, 0],
    [{ method: 'manual', luminance: 0.045 }, 2],
    // The frame is 288 cd/m², halfway between these in stops.
    [
      {
        key: 0.18,
        compensation: [
          [72, -2],
          [1152, 1],
        ],
      },
      -4.5,
    ],
    [{ key: 0.18, compensation: [[1, 2]] }, -2],
  ])('with %j is %f stops', async (metering, stops) => {
    expect((await meter(new Rig(flat(2.88)), metering)).exposure).toBeCloseTo(stops, 1)
  })

  it("shows a night no lighter than Krawczyk's key when absolute", async () => {
    const night = paint(64, 48, (x, y) => 0.0005 * 2 ** (noise(x, y) - 0.5))
    const { exposure } = await meter(new Rig(night), { key: 'absolute' })
    expect(Math.log2((0.0005 * 2 ** exposure) / (1.03 - 2 / (2 + Math.log10(1.05))))).toSatisfy(
      (stops) => stops > -0.4 && stops <= 0,
    )
  })

  it('keeps night dark with presets.humanEye', () => {
    const rig = new Rig(room())
    const levelAt = (factor: number) => meanLevel(rig.show(scaled(room(), factor)).with(presets.humanEye))
    expect(levelAt(1 / 1000)).toBeLessThan(levelAt(10) - 30)
  })
})

describe('debug views', () => {
  it('colour stops cold below middle grey, grey at it and warm above', () => {
    const picture = new Rig(
      paint(3, 1, (x) => 0.18 * 16 ** (x - 1)),
      { debug: 'stops', metering: { method: 'manual' } },
    ).frame()
    const [under, grey, over] = [0, 1, 2].map((x) => pixelOf(picture, x, 0))
    expect(under[2]).toBeGreaterThan(under[0] + 80)
    expect(grey).toEqual([118, 118, 118, 255])
    expect(over[0]).toBeGreaterThan(over[2] + 80)
  })

  it('draw kept bars white and trimmed ones red', () => {
    const picture = new Rig(
      paint(240, 120, (x) => (x < 216 ? 1 : 64)),
      { debug: 'histogram', metering: { highPercentile: 80, key: 0.18 } },
    ).frame()
    expect(Math.min(...pixelOf(picture, 121, 3))).toBeGreaterThan(220)
    expect(pixelOf(picture, 180, 3)).toSatisfy(([r, g]) => r > 220 && g < 80)
    expect(Math.max(...pixelOf(picture, 40, 3).slice(0, 3))).toBeLessThan(40)
  })
})
