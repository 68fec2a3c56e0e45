import { ACESFilmicToneMapping, AgXToneMapping, NeutralToneMapping, Vector2 } from 'three'
import { describe, expect, it } from 'vitest'
import extending from '../../docs/extending.md?raw'
import * as library from 'selective-tone-mapping'
import { dragoReference } from '../reference/drago.js'
import { localExposureReference } from '../reference/localExposure.js'
import { logAverage, luminance } from '../reference/planes.js'
import { reinhardReference } from '../reference/reinhard.js'
import { throughOutputPass } from '../support/filmCurves.js'
import { paint, pixelOf, room, rowOf } from '../support/images.js'
import { largestGap, shareOff, ssim } from '../support/metrics.js'
import { MODES, OPERATORS } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const { drago, localExposure, presets, reinhard } = library
const FIXED = { metering: { method: 'manual' } }
const image = room(131, 97)

describe.each([
  ['reinhard', reinhard, reinhardReference, { key: 0.5 }],
  ['drago', drago, dragoReference, { bias: 0.6 }],
])('%s as published', (_, create, reference, variant) => {
  it('matches its CPU reference in local mode, which global mode does not', () => {
    const rig = new Rig(image)
    const [local, global] = ['local', 'global'].map((mode) =>
      rig.with({ ...presets.paper, operator: create(), mode }),
    )
    const expected = reference(image)
    expect(ssim(local, expected)).toBeGreaterThan(0.995)
    expect(shareOff(local, expected)).toBeLessThan(0.02)
    expect(1 - ssim(global, expected)).toBeGreaterThan(3 * (1 - ssim(local, expected)))
  })

  it.each([{}, variant])('has its curve with %j', (options) => {
    const picture = new Rig(image, { ...presets.paper, operator: create(options), mode: 'global' }).frame()
    expect(largestGap(picture, reference(image, { ...options, local: false }))).toBeLessThanOrEqual(1)
  })
})

it("reinhard's automatic key is Krawczyk's", () => {
  const key = 1.03 - 2 / (2 + Math.log10(300 * logAverage(luminance(image)) + 1))
  const picture = new Rig(image, {
    ...presets.paper,
    luminanceScale: 300,
    operator: reinhard({ key: 'auto' }),
    mode: 'global',
  }).frame()
  expect(largestGap(picture, reinhardReference(image, { key, local: false }))).toBeLessThanOrEqual(1)
})

it.each(OPERATORS)(
  '%s in selective mode is close to its local mode, and closer than its global mode',
  (_, create) => {
    const rig = new Rig(image)
    const [selective, local, global] = MODES.map((mode) => rig.with({ operator: create(), mode }))
    expect(ssim(selective, local)).toBeGreaterThan(Math.max(0.98, ssim(global, local)))
  },
)

describe('localExposure', () => {
  it.each(Object.entries({ agx: AgXToneMapping, aces: ACESFilmicToneMapping, neutral: NeutralToneMapping }))(
    "equals three's %s curve at neutral settings",
    (curve, toneMapping) => {
      const operator = localExposure({ curve, highlightContrast: 1, shadowContrast: 1, detailStrength: 1 })
      const rig = new Rig(image)
      const expected = throughOutputPass(image, toneMapping, 2)
      for (const mode of MODES)
        expect(
          largestGap(rig.with({ ...FIXED, operator, mode, exposure: 1 }), expected),
          mode,
        ).toBeLessThanOrEqual(1)
    },
  )

  it('matches its CPU reference', () => {
    const operator = localExposure({
      highlightContrast: 0.4,
      shadowContrast: 0.6,
      detailStrength: 1.5,
      scale: 0.05,
      blurBlend: 0,
    })
    const wide = room(160, 120)
    const expected = throughOutputPass(
      localExposureReference(wide, { highlights: 0.4, shadows: 0.6, detail: 1.5, scale: 0.05 }),
      ACESFilmicToneMapping,
    )
    const rig = new Rig(wide)
    const [local, global] = ['local', 'global'].map((mode) => rig.with({ ...FIXED, operator, mode }))
    expect(ssim(local, expected)).toBeGreaterThan(0.995)
    expect(ssim(global, expected)).toBeLessThan(0.95)
  })

  it.each(['selective', 'local'])(
    'draws a halo of at most 3 levels around or between bright rings in %s mode',
    (mode) => {
      const onRing = (x: number, y: number) =>
        [20, 26, 32, 80].some((radius) => Math.abs(Math.hypot(x - 128, y - 128) - radius) < 1.2)
      const row = rowOf(
        new Rig(
          paint(256, 256, (x, y) => (onRing(x, y) ? 1000 : 0.5)),
          { operator: localExposure(), mode },
        ).frame(),
        128,
      )
      const ground = row.filter((_, x) => !onRing(x, 128))
      expect(Math.max(...ground) - Math.min(...ground)).toBeLessThanOrEqual(3)
    },
  )

  it('keeps a thin dark line on a bright ground as it is in local mode', () => {
    const rig = new Rig(paint(96, 96, (x, y) => (x === Math.floor(30 + y / 3) ? 0.5 : 20)))
    const [selective, local] = MODES.map((mode) => rig.with({ ...FIXED, operator: localExposure(), mode }))
    expect(largestGap(selective, local)).toBeLessThanOrEqual(2)
  })
})

it("an operator's options are live", () => {
  const operator = reinhard()
  const rig = new Rig(image, { operator })
  rig.frame()
  operator.key = 0.6
  expect(largestGap(rig.frame(), rig.with({ operator: reinhard({ key: 0.6 }) }))).toBe(0)
})

it('runs the example in docs/extending.md', async () => {
  const scope = { ...library, Vector2 }
  const code = extending.match(/```ts\n([^]*?)```/)[1].replace(/^import .*/gm, '')
  const { effect, gaze } = new Function(...Object.keys(scope), `${code}\nreturn { effect, gaze }`)(
    ...Object.values(scope),
  )
  const options = { operator: effect.operator, mask: effect.mask }
  const rig = new Rig(room(128, 128))
  const [selective, local, global] = MODES.map((mode) => rig.with({ ...options, mode }))
  expect(pixelOf(selective, 70, 64)).toEqual(pixelOf(local, 70, 64))
  expect(ssim(selective, local)).toBeGreaterThan(ssim(global, local))

  for (const [centre, share] of [
    [0.5, Math.PI / 16],
    [0, Math.PI / 64],
  ]) {
    gaze.value.setScalar(centre)
    rig.with(options)
    expect((await rig.effect.readStatistics()).maskCoverage).toBeCloseTo(share, 1.7)
  }
})
