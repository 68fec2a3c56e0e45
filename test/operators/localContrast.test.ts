import { describe, expect, it, vi } from 'vitest'
import { EffectPass, ToneMappingEffect, ToneMappingMode } from 'postprocessing'
import { ashikhmin, drago, presets, reinhard } from 'selective-tone-mapping'
import { Color, DirectionalLight, HemisphereLight, Mesh, MeshStandardMaterial, SphereGeometry } from 'three'
import { checkDevice } from '../../demo/benchmark/deviceCheck.js'
import { highlightsOf } from '../../demo/benchmark/reference/highlights.js'
import { place, sceneOf } from '../support/scenes.js'
import { localContrastReference } from '../../demo/benchmark/reference/localContrast.js'
import { arcade, decode, flat, noise, paint, pixelOf, room, rowOf } from '../support/images.js'
import { deviation, largestGap, lumaOf, shareOff, ssim } from '../support/metrics.js'
import {
  brightLevel,
  contrastKept,
  halo,
  HALO_STOPS,
  oklch,
  ramp,
  RAMP_COLORS,
  swim,
} from '../support/pictureMeasures.js'
import { mapper, OWN } from '../support/mappers.js'
import { createRenderer, Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const FIXED = { metering: { method: 'manual' } }

it.each([{}, { iterations: 25 }, { iterations: 1 }, { contrastThreshold: 0.3 }, { contrastThreshold: 1.5 }])(
  'matches the CPU reference as a tile, with %j',
  (options) => {
    // A sky with clouds of several sizes, behind a bar and a bright band.
    const image = paint(187, 187, (x, y) =>
      [0.5, 0.7, 1].map(
        (tint) =>
          tint *
          (Math.abs(x - y / 3 - 40) < 6 ? 0.1 : Math.abs(y - 120) < 9 ? 9 : 2.5) *
          2 ** (0.3 * (noise(x >> 1, y >> 1) + Math.sin(x / 5) + Math.sin(y / 14))),
      ),
    )
    const picture = new Rig(image, { ...FIXED, ...options, mode: 'local' }).frame()
    expect(shareOff(picture, localContrastReference(image, { ...options, tiled: true }), 2)).toBeLessThan(
      0.002,
    )
    if (Object.keys(options).length > 0)
      expect(shareOff(picture, localContrastReference(image, { tiled: true }), 2)).toBeGreaterThan(0.005)
  },
)

describe('as games run it, with its statistics of highlights', () => {
  const clouds = (x: number, y: number) =>
    2 ** (0.3 * (noise(x >> 1, y >> 1) + Math.sin(x / 5) + Math.sin(y / 14)))
  const windowIn = (wall, side: number, light: number) =>
    paint(256, 256, (x, y) =>
      Math.max(Math.abs(x - 150), Math.abs(y - 140)) < side / 2
        ? [0.6, 0.8, 1].map((tint) => tint * light * clouds(x, y))
        : wall(x, y),
    )

  it.each([
    ['arches before a sky', arcade(256, 256), (read) => read.confidence === 1 && read.flatLight < 0.1],
    ['a window in a white room', windowIn(() => 0.6, 110, 6), (read) => read.flatLight === 1],
    ['a very bright window', windowIn((x, y) => 0.05 * clouds(x, y), 110, 200), (read) => read.top > 9],
    [
      'a window that is too small to count in full',
      windowIn(() => 0.03, 32, 6),
      (read) => read.confidence > 0.3 && read.confidence < 0.95,
    ],
    ['nothing overexposed', windowIn(() => 0.1, 110, 0.5), (read) => read.confidence === 0],
  ])('matches the CPU reference for %s', (_, image, isAsNamed) => {
    expect(highlightsOf(image)).toSatisfy(isAsNamed)
    const picture = mapper({ ...OWN, mode: 'local' })(image)
    expect(shareOff(picture, localContrastReference(image), 2)).toBeLessThan(0.002)
    expect(shareOff(picture, localContrastReference(image, { tiled: true }), 2)).toBeGreaterThan(0.005)
  })

  it("passes the Benchmark page's check, which a device that draws wrongly fails", () => {
    const renderer = createRenderer(64, 64)
    expect(checkDevice(renderer)).toMatchObject({ matches: true })
    const draw = renderer.renderBufferDirect.bind(renderer)
    const spy = vi.spyOn(renderer, 'renderBufferDirect')
    spy.mockImplementation((...args) => /PhasorFold/.test(args[3].name) || draw(...args))
    expect(checkDevice(renderer).lines.filter((line) => line.includes('DIFFERS'))).toHaveLength(4)
    spy.mockRestore()
  })
})

it('shows the inside of a window, which global mode does not', () => {
  const image = arcade()
  const [picture, global] = [{}, { mode: 'global' }].map((options) => mapper(options)(image))
  const { bright, middle } = contrastKept(image, picture)
  expect(bright).toBeGreaterThanOrEqual(0.5)
  expect(middle).toSatisfy((share) => share >= 1 && share <= 1.25)
  expect(brightLevel(image, picture)).toBeGreaterThanOrEqual(200)
  expect(contrastKept(image, global).bright).toBeLessThan(bright / 2.6)
})

it('closes three fifths of the gap to local mode with the mask', () => {
  const rig = new Rig(room(320, 240))
  const [local, selective, unmarked] = [{ mode: 'local' }, {}, { mask: { threshold: 1e9 } }].map((options) =>
    rig.with(options),
  )
  expect(1 - ssim(selective, local)).toBeLessThan(0.4 * (1 - ssim(unmarked, local)))
})

it('is a global operator at a contrast threshold of 0', () => {
  const rig = new Rig(room())
  expect(largestGap(rig.with({ contrastThreshold: 0 }), rig.with({ mode: 'global' }))).toBeLessThanOrEqual(1)
})

it.each([{}, FIXED])('draws a halo of at most 8 levels around a disc, with %j', (options) => {
  const map = mapper(options)
  for (const stops of HALO_STOPS) expect(halo(map, stops), `${stops} stops`).toBeLessThanOrEqual(8)
})

it('swims by at most 3 levels as the picture slides', () => {
  expect(swim(mapper(FIXED), arcade())).toBeLessThanOrEqual(3)
})

it('shows a smooth gradient within 1 level of the global curve', () => {
  const image = paint(320, 48, (x) => 2 ** (x / 160))
  const [row, global] = [{}, { mode: 'global' }].map((mode) =>
    rowOf(mapper({ ...FIXED, ...mode })(image), 24),
  )
  for (let x = 32; x < 288; x++) expect(Math.abs(row[x] - global[x]), `at ${x}`).toBeLessThanOrEqual(1)
})

it('shows a thin line on a bright ground the darker, the darker it is', () => {
  const image = paint(400, 40, (x) => (x % 40 === 21 ? 4 * 2 ** (-Math.floor(x / 40) / 2) : 4))
  const lines = rowOf(mapper(FIXED)(image), 20).filter((_, x) => x % 40 === 21)
  expect(lines).toEqual(lines.toSorted((a, b) => b - a))
})

it('does not boost noise in the dark', () => {
  const image = paint(96, 96, (x, y) => 0.003 * (0.5 + noise(x, y)))
  const [local, global] = [{}, { mode: 'global' }].map(
    (mode) => lumaOf(mapper({ ...FIXED, ...mode })(image)).data,
  )
  expect(deviation(local)).toBeLessThan(1.05 * deviation(global))
})

describe.each(Object.entries({ ashikhmin, reinhard, drago }))('coloured light under %s', (_, create) => {
  it.each([{}, FIXED])('keeps its hue and gains lightness on its way to white, with %j', (options) => {
    const map = mapper({ ...options, operator: create(), mode: 'global' })
    const [blue, red, fire] = Object.values(RAMP_COLORS).map((color) => ramp(map, color))
    expect(blue.most).toBeLessThanOrEqual(8)
    expect([red.least, red.most]).toSatisfy(([least, most]) => least >= -5 && most <= 15)
    expect([fire.least, fire.most]).toSatisfy(([least, most]) => least >= -8 && most >= 10)
    expect(Math.min(blue.rise, red.rise, fire.rise)).toBeGreaterThanOrEqual(0.015)
  })

  it.each([[[0.3, 0.1, 0.05]], [[0.02, 0.05, 0.3]], [[0.1, 0.25, 0.05]]])(
    'stays %j in the mid-tones',
    (color) => {
      const shown = oklch(pixelOf(mapper({ ...FIXED, operator: create() })(flat(color)), 9, 9).map(decode))
      const given = oklch(color)
      expect(Math.abs(shown.hue - given.hue)).toBeLessThan(1.5)
      expect(shown.chroma / shown.lightness / (given.chroma / given.lightness)).toBeCloseTo(1, 1)
    },
  )
})

it('skin before an overexposed sky keeps at least 7 levels of its shading', () => {
  const sun = place(new DirectionalLight('white', 3), 0, 2, 1)
  const ball = new Mesh(new SphereGeometry(1.6), new MeshStandardMaterial({ color: '#e0a080' }))
  const setup = sceneOf([sun, new HemisphereLight('white', '#404040', 1), ball], 'orthographic')
  setup.scene.background = new Color('#87b0e0').multiplyScalar(5)
  const aces = new ToneMappingEffect({ mode: ToneMappingMode.ACES_FILMIC })
  const passes = (effect, camera) => [new EffectPass(camera, effect, aces)]
  const { data } = lumaOf(
    new Rig({ width: 480, height: 320 }, presets.keepLook, { ...setup, passes }).frame(),
  )
  expect(data[260 * 480 + 240] - data[160 * 480 + 240]).toBeGreaterThanOrEqual(7)
})
