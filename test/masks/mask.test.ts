import { describe, expect, it } from 'vitest'
import { presets, sobelMask } from 'selective-tone-mapping'
import { sobel } from '../reference/ashikhmin.js'
import { highest } from '../reference/planes.js'
import { flat, noise, paint, room, rowOf, scaled, withPixels } from '../support/images.js'
import { largestGap, mean, meanLevel, shareOff } from '../support/metrics.js'
import { UNIT_FREE } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { passesOf } from '../support/spies.js'

shareRenderers()

const paperMask = (mask) => ({ ...presets.paper, debug: 'mask', mask })
const markedIn = ({ data }) =>
  Uint8Array.from({ length: data.length / 4 }, (_, i) => Number(data[4 * i] > 127))
const step = (at: number) => paint(128, 32, (x) => (x < at ? 0.1 : 30))

describe('thresholds', () => {
  const image = room(97, 61)
  const edges = sobel(image)

  it.each([
    [{}, 0.1],
    [{ threshold: 5 }, 5],
    [{ thresholdType: 'relative', threshold: 0.2 }, 0.2 * highest(edges)],
  ])('%o marks where the Sobel magnitude is above %f', async (mask, cutoff) => {
    const rig = new Rig(image, paperMask(mask))
    const marked = markedIn(rig.frame())
    expect(mean(marked.map((value, i) => value ^ Number(edges[i] > cutoff)))).toBeLessThan(0.002)
    expect(mean(marked)).toBeGreaterThan(0.01)
    expect((await rig.effect.readStatistics()).maskCoverage).toBeCloseTo(mean(marked), 3)
  })

  it.each([
    [null, 0.15],
    [97, 0.03],
    [50, 0.5],
    [100, 0],
  ])('percentile %s marks a share of %f', (threshold, share) => {
    const picture = new Rig(
      paint(128, 96, (x, y) => 2 ** (5 * noise(x, y))),
      paperMask({ thresholdType: 'percentile', threshold }),
    ).frame()
    expect(Math.abs(mean(markedIn(picture)) - share)).toBeLessThan(0.025)
  })

  it.each([
    { thresholdType: 'percentile' },
    { thresholdType: 'relative', threshold: 0.5 },
    { threshold: 0.005 },
  ])('%o marks edges in a frame with nothing blown', async (mask) => {
    const dim = paint(
      160,
      120,
      (x, y) => 0.02 * 2 ** (3 * noise(x >> 4, y >> 4) + 0.2 * noise(x >> 2, y >> 2)),
    )
    const rig = new Rig(dim, { mask, metering: { strength: 0 } })
    rig.frame()
    const { maskCoverage } = await rig.effect.readStatistics()
    expect(maskCoverage).toBeGreaterThan(0.05)
    if (mask.thresholdType === 'percentile') expect(Math.abs(maskCoverage - 0.15)).toBeLessThan(0.025)
    rig.effect.debug = 'mask'
    expect(mean(markedIn(rig.frame()))).toBeCloseTo(maskCoverage, 2)
  })

  it('marks the same pixels by default whatever the scene units', () => {
    const rig = new Rig(image, { ...UNIT_FREE, debug: 'mask', adaptation: false })
    const picture = rig.frame()
    expect(meanLevel(picture)).toBeGreaterThan(10)
    expect(shareOff(rig.show(scaled(image, 256)).frame(), picture)).toBe(0)
  })
})

it.each([1, 2, 4, 8, 16])('marks whole cells of %i pixels around an edge', (cell) => {
  const row = rowOf(new Rig(step(64), paperMask({ resolution: 1 / cell })).frame(), 5)
  expect(row).toEqual(row.map((_, x) => (x >= 64 - cell && x < 64 + cell ? 255 : 0)))
})

it('removes isolated pixels and keeps lines', () => {
  // A dot's four strongest neighbours touch diagonally, so the threshold must leave just one.
  const image = withPixels(step(100), [
    [20, 10, 1.1],
    [22, 10, -0],
  ])
  const rig = new Rig(paint(128, 32, (x, y) => Math.max(image.data[4 * (128 * y + x)], 0)))
  const [kept, cleaned] = [false, true].map((removeIsolated) =>
    rowOf(rig.with(paperMask({ threshold: 2.1, removeIsolated })), 10),
  )
  expect([kept[21], kept[100]]).toEqual([255, 255])
  expect([cleaned[21], cleaned[100]]).toEqual([0, 255])
})

it('feathers the border over the width asked for', () => {
  const row = rowOf(new Rig(step(64), paperMask({ feather: 16 })).frame(), 5)
  expect(row[64]).toBe(255)
  for (let x = 65; x < 79; x++) expect(row[x + 1]).toBeLessThan(row[x])
  expect(row[82]).toBe(0)
})

it('fades the exact estimate out along a feathered border', () => {
  const rig = new Rig(paint(128, 32, (x, y) => (x < 20 ? 3000 : 1 + 0.3 * noise(x, y))))
  const [hard, soft, local] = [
    { mask: { threshold: 50 } },
    { mask: { threshold: 50, feather: 32 } },
    { mode: 'local' },
  ].map((options) => rowOf(rig.with({ ...presets.paper, ...options }), 9))
  const error = (row, from, to) =>
    mean(row.slice(from, to).map((level, i) => Math.abs(level - local[from + i])))
  expect(error(soft, 30, 40)).toBeLessThan(0.7 * error(hard, 30, 40))
  expect(soft.slice(56)).toEqual(hard.slice(56))
})

it('refreshes the mask every N frames, and at once after reset()', () => {
  const rig = new Rig(step(32), {
    debug: 'mask',
    metering: { method: 'manual' },
    mask: { refreshInterval: 3 },
  })
  const first = rig.frame()
  rig.show(step(96))
  expect(passesOf(rig)).not.toContain('SobelLog')
  expect(largestGap(rig.frame(), first)).toBe(0)
  expect(largestGap(rig.frame(), first)).toBe(255)
  rig.show(step(32)).effect.reset()
  expect(largestGap(rig.frame(), first)).toBe(0)
})

it('reports no coverage on a flat frame or in global mode, and all of it in local mode', async () => {
  const rig = new Rig(flat(1))
  for (const [mode, coverage] of [
    ['selective', 0],
    ['global', 0],
    ['local', 1],
  ]) {
    rig.with({ mode })
    expect((await rig.effect.readStatistics()).maskCoverage).toBe(coverage)
  }
})

it('with nothing overexposed, the default mask rests, and any threshold that is given marks the edges over it', async () => {
  const rig = new Rig(paint(128, 64, (x) => (x < 64 ? 0.02 : 0.32)))
  const coverage = async (mask) => rig.with({ mask }) && (await rig.effect.readStatistics()).maskCoverage
  expect(await coverage({})).toBe(0)
  for (const mask of [{ threshold: 0.5 }, { threshold: 2.2 }, { source: sobelMask({ threshold: 3.5 }) }])
    expect(await coverage(mask)).toSatisfy((share) => share > 0.03 && share < 0.15)
  expect(await coverage({ threshold: 4.5 })).toBe(0)
})
