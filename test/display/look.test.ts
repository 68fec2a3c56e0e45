import { ACESFilmicToneMapping, Color, SRGBColorSpace } from 'three'
import { describe, expect, it } from 'vitest'
import { logAverage, luminance } from '../reference/planes.js'
import { throughOutputPass } from '../support/filmCurves.js'
import { flat, noise, paint, pixelOf, room, rowOf, scaled } from '../support/images.js'
import { blownShare, deviation, largestGap, lumaOf, mean, meanLevel, shareOff } from '../support/metrics.js'
import { MODES, OPERATORS, UNIT_FREE } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const FIXED = { metering: { method: 'manual' } }
const hslOf = ([r, g, b]) =>
  new Color().setRGB(r / 255, g / 255, b / 255, SRGBColorSpace).getHSL({}, SRGBColorSpace)

it('keeps the window that ACES blows out', () => {
  const image = room()
  expect(
    blownShare(throughOutputPass(image, ACESFilmicToneMapping, 0.18 / logAverage(luminance(image)))),
  ).toBeGreaterThan(0.08)
  expect(blownShare(new Rig(image).frame())).toBeLessThan(0.01)
})

it.each(OPERATORS)('%s keeps black black, rises steadily and ends at white', (_, create) => {
  const row = rowOf(
    new Rig(
      paint(256, 2, (x) => (x === 0 ? 0 : 2 ** (x / 8 - 16))),
      { ...FIXED, operator: create(), mode: 'global' },
    ).frame(),
    0,
  )
  expect(row[0]).toBe(0)
  expect(row[255]).toBeGreaterThanOrEqual(240)
  for (let x = 1; x < 256; x++) expect(row[x] - row[x - 1]).toSatisfy((rise) => rise >= 0 && rise <= 8)
})

it.each([[[1, 0.35, 0.05]], [[0.1, 0.3, 1]], [[0.2, 1, 0.1]], [[1, 0, 0]]])(
  'takes %j all the way to white',
  (color) => {
    const picture = new Rig(flat(color.map((value) => 1500 * value)), FIXED).frame()
    expect(hslOf(pixelOf(picture, 9, 9)).l).toBeGreaterThan(0.85)
  },
)

describe('a low-range scene', () => {
  const objectOn = (backdrop: number) =>
    paint(96, 96, (x, y) => (Math.hypot(x - 48, y - 48) < 12 ? 0.15 + x / 300 : backdrop))

  it('is not stretched to full range', () => {
    const row = rowOf(new Rig(paint(64, 8, (x) => 0.15 + (0.1 * x) / 63)).frame(), 4)
    expect(row[63] - row[0]).toSatisfy((range) => range > 12 && range < 45)
  })

  it('keeps a flat colour flat, and its hue', () => {
    const picture = new Rig(flat([0.1, 0.2, 0.4])).frame()
    expect(deviation(lumaOf(picture).data)).toBeLessThan(0.3)
    expect(360 * hslOf(pixelOf(picture, 5, 5)).h).toSatisfy((hue) => Math.abs(hue - 214) < 4)
  })

  it('keeps a white backdrop light and a black one black, with the object between', () => {
    const [onWhite, onBlack] = [1, 0].map((backdrop) => rowOf(new Rig(objectOn(backdrop)).frame(), 48))
    expect(onWhite[2]).toBeGreaterThan(180)
    expect(onBlack[2]).toBe(0)
    for (const row of [onWhite, onBlack]) expect(row[48]).toSatisfy((level) => level > 90 && level < 175)
  })
})

it.each(OPERATORS)('%s looks the same at pixel ratios 1 and 2', (_, create) => {
  const smooth = (zoom: number) =>
    paint(
      96 * zoom,
      64 * zoom,
      (x, y) =>
        2 ** (x / zoom / 30 + 0.5 * Math.sin((x + 0.5) / zoom / 1.6) * Math.sin((y + 0.5) / zoom / 2)),
    )
  const [single, double] = [1, 2].map(
    (pixelRatio) => lumaOf(new Rig(smooth(pixelRatio), { operator: create() }, { pixelRatio }).frame()).data,
  )
  const at = (i: number) => 4 * 96 * Math.floor(i / 96) + 2 * (i % 96)
  expect(
    mean(
      single.map((level, i) =>
        Math.abs(level - (double[at(i)] + double[at(i) + 1] + double[at(i) + 192] + double[at(i) + 193]) / 4),
      ),
    ),
  ).toBeLessThan(1.5)
})

it.each(MODES)('draws a dark halo of at most 8 levels beside a bright edge in %s mode', (mode) => {
  const rig = new Rig(flat(1))
  for (const ratio of [8, 100, 10000]) {
    const row = rowOf(rig.show(paint(64, 8, (x) => (x < 33 ? 0.1 : 0.1 * ratio))).with({ ...FIXED, mode }), 4)
    expect(row[2] - Math.min(...row), `${ratio}:1`).toBeLessThanOrEqual(8)
  }
})

it('changes by at most 4 levels as the picture slides across the tiles', () => {
  const rig = new Rig(flat(1), FIXED)
  const shifted = (by: number) => {
    const row = rowOf(
      rig
        .show(
          paint(
            128,
            32,
            (x, y) => (Math.abs(x - by - 60 + y / 3) < 14 ? 20 : 0.1) * (1 + 0.3 * Math.sin((x - by) / 2)),
          ),
        )
        .frame(),
      15,
    )
    return row.slice(10 + by, 110 + by)
  }
  const still = shifted(0)
  for (const by of [1, 2, 3])
    expect(Math.max(...shifted(by).map((level, x) => Math.abs(level - still[x])))).toBeLessThanOrEqual(4)
})

it('looks the same at 1/256 and 256 times the light with a numeric key', () => {
  const rig = new Rig(room(), UNIT_FREE)
  const plain = rig.frame()
  for (const factor of [1 / 256, 256])
    expect(shareOff(rig.show(scaled(room(), factor)).run(12, 1), plain)).toBeLessThan(0.002)
})

describe('the controls', () => {
  it('exposure +1 equals twice the light', () => {
    const rig = new Rig(room())
    expect(
      largestGap(rig.with({ ...FIXED, exposure: 1 }), rig.show(scaled(room(), 2)).with(FIXED)),
    ).toBeLessThanOrEqual(1)
  })

  it('contrast turns about middle grey', () => {
    const rig = new Rig(paint(3, 1, (x) => 0.18 * 4 ** (x - 1)))
    const [plain, steep] = [1, 1.5].map((contrast) =>
      rowOf(rig.with({ ...FIXED, mode: 'global', contrast }), 0),
    )
    expect(steep.map((level, x) => Math.sign(level - plain[x]))).toEqual([-1, 0, 1])
  })

  it('detail runs from global mode upward, and keeps the level', () => {
    const rig = new Rig(paint(64, 64, (x, y) => 0.9 + 0.2 * noise(x, y)))
    const [none, plain, strong] = [0, 1, 2].map((detail) => rig.with({ ...FIXED, detail }))
    expect(largestGap(none, rig.with({ ...FIXED, mode: 'global' }))).toBe(0)
    expect(deviation(lumaOf(plain).data)).toBeGreaterThan(1.5 * deviation(lumaOf(none).data))
    expect(deviation(lumaOf(strong).data)).toBeGreaterThan(1.3 * deviation(lumaOf(plain).data))
    expect(Math.abs(meanLevel(strong) - meanLevel(none))).toBeLessThan(1)
  })

  it('saturation runs from grey upward', () => {
    const rig = new Rig(flat([0.3, 0.2, 0.1]))
    const [none, plain, strong] = [0, 1, 1.5].map(
      (saturation) => hslOf(pixelOf(rig.with({ saturation }), 3, 3)).s,
    )
    expect(none).toBe(0)
    expect(strong).toBeGreaterThan(1.3 * plain)
  })
})
