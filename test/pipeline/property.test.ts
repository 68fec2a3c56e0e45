import fc from 'fast-check'
import { CopyPass, EffectPass } from 'postprocessing'
import { FloatType } from 'three'
import { expect, it } from 'vitest'
import { drago, localExposure, reinhard, saliencyMask, sobelMask, ashikhmin } from 'selective-tone-mapping'
import { flat, noise, paint } from '../support/images.js'
import { MODES } from '../support/options.js'
import { numbersIn } from '../support/metrics.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const { boolean, constantFrom: oneOf, integer, record } = fc
const between = (min: number, max: number) =>
  fc.oneof(
    oneOf(min, max),
    integer({ min: 0, max: 100 }).map((step) => Math.min(min + ((max - min) * step) / 100, max)),
  )
const some = (fields) => record(fields, { requiredKeys: [], noNullPrototype: true })

const options = some({
  operator: fc.oneof(
    some({ iterations: oneOf(1, 2, 7, 32), contrastThreshold: between(0, 10) }).map(ashikhmin),
    some({
      key: fc.oneof(oneOf('auto'), between(0.01, 1)),
      sharpening: between(0, 16),
      threshold: between(0, 1),
    }).map(reinhard),
    some({
      bias: between(0.5, 1),
      spatialSigma: between(2, 64),
      rangeSigma: between(0.1, 8),
      taps: oneOf(8, 20),
    }).map(drago),
    some({
      curve: oneOf('agx', 'aces', 'neutral'),
      highlightContrast: between(0, 1),
      shadowContrast: between(0, 1),
      detailStrength: between(0, 4),
      scale: oneOf(0.02, 0.25),
    }).map(localExposure),
  ),
  mode: oneOf(...MODES),
  profile: oneOf('game', 'paper'),
  exposure: between(-32, 32),
  contrast: between(0.25, 4),
  detail: between(0, 3),
  saturation: between(0, 3),
  luminanceScale: oneOf(1e-9, 0.01, 100, 1e9),
  pixelsPerDegree: between(5, 200),
  mask: some({
    source: oneOf(sobelMask(), sobelMask({ logarithmic: false }), saliencyMask()),
    threshold: between(0, 1),
    thresholdType: oneOf('absolute', 'relative', 'percentile'),
    resolution: oneOf(1, 1 / 2, 1 / 4, 1 / 8, 1 / 16),
    removeIsolated: boolean(),
    feather: between(0, 64),
    refreshInterval: oneOf(1, 2),
    unmarked: oneOf('approximate', 'own'),
    target: oneOf('composer', 'private'),
  }),
  metering: some({
    method: oneOf('histogram', 'extrema', 'manual'),
    weights: oneOf('average', 'center', 'spot'),
    key: oneOf('auto', 'absolute', 0.01, 1),
    luminance: oneOf(1e-7, 65504),
  }),
  adaptation: some({ enabled: boolean(), speedToLight: between(0.01, 100), speedToDark: between(0.01, 100) }),
  glare: some({ enabled: boolean(), strength: between(0, 16), trail: between(0, 10) }),
  acuity: some({ enabled: boolean(), strength: between(0, 4) }),
  blueShift: some({ enabled: boolean(), strength: between(0, 1) }),
})

const sliders = some({ highlights: between(0, 2), shadows: between(0, 4) })

const ODD_VALUES = [NaN, Infinity, -Infinity, -1, 0, 65504, 6e-8]
const frame = record({
  width: integer({ min: 1, max: 70 }),
  height: integer({ min: 1, max: 70 }),
  seed: fc.nat(999),
  stops: between(0, 40),
  centre: between(-20, 15),
  odd: oneOf(0, 0.01, 0.5, 1),
}).map(({ width, height, seed, stops, centre, odd }) =>
  paint(width, height, (x, y) =>
    [0, 1, 2, 3].map((c) => {
      const value = noise(x, y, seed + c)
      if (noise(y, x, seed + c) < odd) return ODD_VALUES[Math.floor(value * ODD_VALUES.length)]
      return c === 3 ? value : 2 ** (centre + stops * (value - 0.5))
    }),
  ),
)

it('gives finite output from 0 to 1 for any valid options, size and frame', async () => {
  // The output goes to a float buffer, since the canvas would hide NaN and clamp the rest.
  const rig = new Rig(
    flat(1),
    {},
    {
      passes: (effect, camera) => [new EffectPass(camera, effect), new CopyPass()],
      composer: { frameBufferType: FloatType },
    },
  )
  const { renderer, composer, effect } = rig
  const check = async (settings, images, deltaTime, amounts) => {
    const hasSliders =
      settings.profile !== 'paper' && (settings.operator?.name ?? 'ashikhmin') === 'ashikhmin'
    effect.setOptions({ ...settings, ...(hasSliders && amounts) })
    for (const image of images) {
      rig.show(image).frame(deltaTime)
      const values = new Float32Array(image.data.length)
      renderer.readRenderTargetPixels(composer.outputBuffer, 0, 0, image.width, image.height, values)
      expect(values.find((value) => !(value >= 0 && value <= 1.0001))).toBeUndefined()
    }
    expect(numbersIn(await effect.readStatistics()).filter((value) => !Number.isFinite(value))).toEqual([])
    expect(renderer.getContext().getError()).toBe(0)
  }
  await fc.assert(fc.asyncProperty(options, fc.tuple(frame, frame), oneOf(0, 1 / 60, 30), sliders, check), {
    seed: 1,
    numRuns: 60,
    endOnFailure: true,
  })
})
