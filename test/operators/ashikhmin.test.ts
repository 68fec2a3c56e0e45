import { describe, expect, it } from 'vitest'
import { presets } from 'selective-tone-mapping'
import { ashikhminReference, search } from '../reference/ashikhmin.js'
import { highest, logAverage, lowest, luminance } from '../reference/planes.js'
import { HALVES } from '../support/configurations.js'
import { decode, flat, noise, paint, pixelOf, room, withPixels } from '../support/images.js'
import { largestGap, mean, shareOff, ssim } from '../support/metrics.js'
import { MODES } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

describe('presets.paper', () => {
  it.each(MODES)('matches the CPU reference in %s mode, at even, odd and tiny sizes', (mode) => {
    const rig = new Rig(room())
    for (const size of [
      [160, 120],
      [97, 61],
      [33, 5],
      [2, 3],
      [1, 7],
      [1, 1],
    ]) {
      const image = room(...size)
      const picture = rig.show(image).with({ ...presets.paper, mode })
      expect(shareOff(picture, ashikhminReference(image, { mode }), 2), `${size}`).toBeLessThan(0.003)
    }
  })

  it.each([
    [1, 0.5],
    [4, 0.1],
    [16, 0.02],
    [32, 0.02],
  ])('follows %i iterations and a contrast threshold of %f', (iterations, contrastThreshold) => {
    const settings = { mode: 'local', iterations, contrastThreshold }
    const picture = new Rig(room(), { ...presets.paper, ...settings }).frame()
    expect(ssim(picture, ashikhminReference(room(), settings))).toBeGreaterThan(0.998)
    expect(shareOff(picture, ashikhminReference(room()))).toBeGreaterThan(0.01)
  })

  it('mirrors at the border of each view', () => {
    const halves = [room(48, 40), paint(48, 40, (x, y) => 2 ** (6 * noise(x >> 2, y >> 2) - 3))]
    const both = paint(96, 40, (x, y) => pixelOf(halves[Number(x >= 48)], x % 48, y))
    const range = [lowest(luminance(both)), highest(luminance(both))]
    const expected = halves.map((half) => ashikhminReference(half, { range }))
    const picture = new Rig(both, { ...presets.paper, mode: 'local', views: HALVES }).frame()
    const data = Uint8Array.from(paint(96, 40, (x, y) => pixelOf(expected[Number(x >= 48)], x % 48, y)).data)
    expect(shareOff(picture, { ...picture, data }, 2)).toBeLessThan(0.003)
  })

  it('covers every segment of the capacity curve', () => {
    const ramp = paint(200, 2, (x) => 2 ** (x / 9 - 12))
    const picture = new Rig(ramp, { ...presets.paper, mode: 'global' }).frame()
    expect(largestGap(picture, ashikhminReference(ramp, { mode: 'global' }))).toBeLessThanOrEqual(1)
  })

  it('finds extrema that are single pixels in the corners', async () => {
    const image = withPixels(room(67, 45), [
      [66, 44, 4096],
      [0, 44, 2 ** -12],
    ])
    const rig = new Rig(image, presets.paper)
    rig.frame()
    const statistics = await rig.effect.readStatistics()
    const plane = luminance(image)
    expect(statistics.maxLuminance / highest(plane)).toBeCloseTo(1, 3)
    expect(statistics.minLuminance / lowest(plane)).toBeCloseTo(1, 3)
    expect(statistics.averageLuminance / logAverage(plane)).toBeCloseTo(1, 2)
  })

  it('shows the chosen scale and the adaptation luminance', async () => {
    const image = room()
    const { scales, adaptation } = search(image)
    const rig = new Rig(image)
    const shownAs = (debug) => {
      const { data } = rig.with({ ...presets.paper, mode: 'local', debug })
      return Float64Array.from(scales, (_, i) => decode(data[4 * i]) ** (1 / 2.2))
    }
    expect(
      mean(shownAs('scale').map((level, i) => Number(Math.round(10 * level) !== scales[i]))),
    ).toBeLessThan(0.002)
    const levels = shownAs('adaptation')
    const exposure = 2 ** (await rig.effect.readStatistics()).exposure
    const expected = adaptation.map((value) => Math.min(0.5 + Math.log2((value * exposure) / 0.18) / 16, 1))
    expect(mean(levels.map((level, i) => Math.abs(level - expected[i])))).toBeLessThan(0.003)
  })
})

describe('the default selection', () => {
  it.each([10, 3, 6, 24])(
    'is close to local mode at %i iterations, and closer than global mode',
    (iterations) => {
      const rig = new Rig(room(161, 119))
      const [selective, local, global] = MODES.map((mode) => rig.with({ mode, iterations }))
      expect(ssim(selective, local)).toBeGreaterThan(iterations === 10 ? 0.995 : 0.985)
      expect(ssim(selective, local)).toBeGreaterThan(ssim(global, local))
    },
  )

  it('brings marked pixels nearer to the true adaptation luminance than the cheap estimate is', () => {
    const rig = new Rig(room())
    const truth = rig.with({ mode: 'local', debug: 'adaptation' })
    const unmarked = rig.with({ debug: 'adaptation', mask: { threshold: 1e9 } })
    expect(shareOff(rig.with({ debug: 'adaptation' }), truth, 1)).toBeLessThan(
      shareOff(unmarked, truth, 1) / 3,
    )
  })

  it('gives one picture in every mode where the frame is flat', () => {
    const rig = new Rig(flat([0.4, 0.3, 0.1], 37, 21))
    const [selective, local, global] = MODES.map((mode) => rig.with({ mode }))
    expect(Math.max(largestGap(selective, global), largestGap(local, global))).toBeLessThanOrEqual(1)
  })

  it.each(MODES)('passes alpha through in %s mode', (mode) => {
    const picture = new Rig(
      paint(32, 8, (x, y) => [noise(x, y), 0.1, 0.1, x / 31]),
      { mode },
    ).frame()
    for (let x = 0; x < 32; x++)
      expect(Math.abs(pixelOf(picture, x, 3)[3] - (255 * x) / 31)).toBeLessThanOrEqual(1)
  })
})
