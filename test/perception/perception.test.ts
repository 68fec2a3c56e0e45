import { describe, expect, it } from 'vitest'
import { presets } from 'selective-tone-mapping'
import { encode } from '../reference/planes.js'
import { decode, flat, paint, pixelOf, room, rowOf, scaled } from '../support/images.js'
import { deviation, largestGap, meanLevel } from '../support/metrics.js'
import { MODES, OPERATORS, UNMAPPED } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { passesOf } from '../support/spies.js'

shareRenderers()

/** A 2×2 pixel light whose left side is at `x`, drawn with exact coverage. */
const lightAt = (x: number, power: number, ground = 0.02) =>
  paint(
    192,
    128,
    (px, py) =>
      ground + (py >> 1 === 32 ? power * Math.max(Math.min(px + 1, x + 2) - Math.max(px, x), 0) : 0),
  )

describe('glare', () => {
  it.each([
    [0.01, 1],
    [1000, 1],
    [1000, 6],
  ])(
    'adds what the ocular transfer function scatters, by thesis eq. 4.2, at a scale of %f and strength %f',
    (luminanceScale, strength) => {
      const pupil = 4.9 - 3 * Math.tanh(0.4 * Math.log10(0.18 * luminanceScale))
      // The finest level has a σ of 8 pixels, and so passes half at this many cycles a degree.
      const frequency = (0.1874 * 45) / 8
      const scattered =
        0.5 * strength * (1 - Math.exp(-((frequency / (20.9 - 2.1 * pupil)) ** (1.3 - 0.07 * pupil))))
      const picture = new Rig(flat(0.5), { ...UNMAPPED, luminanceScale, glare: { strength } }).frame()
      expect(
        Math.abs(pixelOf(picture, 30, 20)[1] - encode(0.5 + scattered * (1 - 0.9 / (0.9 + scattered)))),
      ).toBeLessThanOrEqual(1)
    },
  )

  it('falls off steadily, and equally in all directions', () => {
    const picture = new Rig(lightAt(95, 30000), { ...UNMAPPED, glare: true }).frame()
    const row = rowOf(picture, 64)
    for (let x = 98; x < 170; x++) expect(row[x + 1]).toBeLessThanOrEqual(row[x])
    expect(row[121]).toBeGreaterThan(row[190] + 20)
    for (const [dx, dy] of [
      [15, 20],
      [-20, 15],
      [0, -25],
    ]) {
      expect(pixelOf(picture, 96 + dx, 65 + dy)[1]).toSatisfy(
        (level) => level <= row[118] && level >= row[123],
      )
    }
  })

  it('spreads further through the wide pupil of the night', () => {
    const rig = new Rig(lightAt(95, 30000))
    const [night, day] = [0.001, 10000].map(
      (luminanceScale) => rowOf(rig.with({ ...UNMAPPED, luminanceScale, glare: true }), 64)[135],
    )
    expect(night).toBeGreaterThan(day + 20)
  })

  it.each([{}, presets.humanEye])('does not flicker as a small light moves, with %j', (options) => {
    const rig = new Rig(lightAt(80, 3000), options)
    let last = meanLevel(rig.frame())
    for (let x = 80.4; x < 96; x += 0.4) {
      const level = meanLevel(rig.show(lightAt(x, 3000)).frame())
      expect(Math.abs(level - last)).toBeLessThan(0.5)
      last = level
    }
  })

  it('shows no dark speck where it veils a black post beside a lamp', () => {
    // The cheap estimate leaks the lamp into the post.
    const rig = new Rig(flat(1), {
      glare: true,
      mask: { threshold: 1e9 },
      metering: { method: 'manual', luminance: 0.02 },
    })
    for (let shift = 0; shift < 4; shift++) {
      const isLamp = (x, y) => x >= 50 + shift && Math.hypot(x - 50 - shift, y - 31 - shift) < 4
      const picture = rig
        .show(paint(96, 64, (x, y) => (isLamp(x, y) ? 300 : x < 50 + shift ? 1e-4 : 0.02)))
        .frame()
      for (let y = 0; y < 64; y++) {
        const row = rowOf(picture, y)
        for (let x = 30; x < 49 + shift; x++)
          expect(row[x + 1], `${shift}: ${x}, ${y}`).toBeGreaterThan(row[x] - 3)
      }
    }
  })

  it('leaves a trail that halves in its half-life, and that reset() clears', () => {
    const rig = new Rig(lightAt(95, 3000, 0), { ...UNMAPPED, glare: { trail: 0.5 } })
    const lit = decode(rowOf(rig.frame(), 64)[108])
    expect(lit).toSatisfy((level) => level > 0.05 && level < 0.9)
    rig.show(lightAt(95, 0, 0))
    expect(decode(rowOf(rig.run(0.5), 64)[108]) / lit).toBeCloseTo(0.5, 1)
    rig.effect.reset()
    expect(meanLevel(rig.frame())).toBe(0)
  })
})

it('fades a trail of 10 s alike at 30 and at 240 Hz', () => {
  const light = (power: number) => paint(16, 16, (x, y) => (x >> 1 === 4 && y >> 1 === 4 ? power : 0))
  for (const rate of [30, 240]) {
    const rig = new Rig(light(300), { ...UNMAPPED, glare: { trail: 10 } })
    const lit = decode(rowOf(rig.frame(), 8)[14])
    expect(lit).toSatisfy((level) => level > 0.05 && level < 0.9)
    expect(decode(rowOf(rig.show(light(0)).run(2.5, rate), 8)[14]) / lit, `${rate} Hz`).toBeCloseTo(
      0.5 ** 0.25,
      1.6,
    )
  }
})

describe('acuity', () => {
  const grating = (period: number) => paint(192, 16, (x) => 0.25 + 0.1 * Math.sin((2 * Math.PI * x) / period))
  const amplitude = (picture) =>
    deviation(rowOf(picture, 8).slice(24, 168).map(decode)) / (0.1 * Math.SQRT1_2)

  it.each([
    [0.001, 24],
    [0.01, 12],
    [0.01, 24],
    [0.1, 8],
  ])('at %f cd/m² blurs a %i pixel grating as far as RF(Y) says', (candelas, period) => {
    const cutoff = 17.25 * Math.atan(1.4 * Math.log10(candelas) + 0.35) + 25.72
    const picture = new Rig(grating(period), {
      ...UNMAPPED,
      luminanceScale: candelas / 0.25,
      acuity: true,
    }).frame()
    expect(Math.abs(amplitude(picture) - 0.5 ** ((45 / period / cutoff) ** 2))).toBeLessThan(0.12)
  })

  it('does not put back as detail what it has blurred away', () => {
    // Bricks between dark joints, on a bright wall.
    const wall = paint(192, 64, (x, y) => (x < 32 ? 0.1 : y % 16 < 6 ? 1 : x % 4 < 2 ? 1.6 : 2.4))
    const metering = { method: 'manual', luminance: 0.1 }
    const picture = new Rig(wall, { luminanceScale: 1e-4, acuity: true, metering }).frame()
    for (let y = 16; y < 32; y++)
      expect(deviation(rowOf(picture, y).slice(96, 160)), `${y}`).toBeLessThan(0.6)
  })

  it('removes fine detail at night, and none in daylight', () => {
    const rig = new Rig(grating(4))
    expect(amplitude(rig.with({ ...UNMAPPED, luminanceScale: 0.01, acuity: true }))).toBeLessThan(0.1)
    expect(largestGap(rig.with({ luminanceScale: 1000, acuity: true }), rig.with({}))).toBeLessThanOrEqual(1)
  })
})

it.each([
  [0.001, 1],
  [0.2, 1],
  [0.2, 0.5],
  [1000, 1],
])('blue shift follows thesis eq. 4.3 at a scale of %f and strength %f', (luminanceScale, strength) => {
  const color = [0.5, 0.125, 0.0625]
  const lum = 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2]
  const rods = (strength * 0.04) / (0.04 + lum * luminanceScale)
  const shown = pixelOf(
    new Rig(flat(color), { ...UNMAPPED, luminanceScale, blueShift: { strength } }).frame(),
    9,
    9,
  )
  for (const [i, tint] of [1.05, 0.97, 1.27].entries())
    expect(Math.abs(shown[i] - encode(color[i] * (1 - rods) + tint * lum * rods))).toBeLessThanOrEqual(1)
})

describe.each(OPERATORS)('with %s', (_, create) => {
  it.each(MODES)('each sub-effect switches live in %s mode, and costs nothing when off', (mode) => {
    const rig = new Rig(scaled(room(64, 48), 1 / 500), { operator: create(), mode })
    const plain = rig.frame()
    const passes = passesOf(rig)
    for (const name of ['glare', 'acuity', 'blueShift']) {
      rig.effect[name].enabled = true
      expect(largestGap(rig.frame(), plain), name).toBeGreaterThan(8)
      rig.effect[name].enabled = false
    }
    expect(largestGap(rig.frame(), plain)).toBe(0)
    expect(passesOf(rig)).toEqual(passes)
    expect(meanLevel(rig.show(room(64, 48)).frame())).toBeGreaterThan(meanLevel(plain) + 30)
  })
})
