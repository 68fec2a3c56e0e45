import {
  BlendFunction,
  BloomEffect,
  DepthOfFieldEffect,
  EffectPass,
  NoiseEffect,
  SMAAEffect,
  ToneMappingEffect,
  VignetteEffect,
} from 'postprocessing'
import { ACESFilmicToneMapping, HalfFloatType, UnsignedByteType, WebGLRenderTarget } from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { ClearMaskPass, MaskPass } from 'three/addons/postprocessing/MaskPass.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { ShaderPass } from 'three/addons/postprocessing/ShaderPass.js'
import { CopyShader } from 'three/addons/shaders/CopyShader.js'
import { WebGPURenderer } from 'three/webgpu'
import { describe, expect, it } from 'vitest'
import { localExposure, presets, SelectiveAshikhminEffect } from 'selective-tone-mapping'
import { SelectiveAshikhminPass, SelectiveToneMappingPass } from 'selective-tone-mapping/pass'
import { flat, pixelOf, room } from '../support/images.js'
import { largestGap, meanLevel, shareOff, ssim } from '../support/metrics.js'
import { createRenderer, ImageScene, readCanvas, Rig } from '../support/Rig.js'
import { card, glowing, sceneOf, SIZE, stillLife } from '../support/scenes.js'
import { catchWarnings } from '../support/spies.js'

function throughThreeComposer(scene, camera, passes, { target, pixelRatio = 1, ...settings } = {}) {
  const renderer = Object.assign(createRenderer(SIZE.width, SIZE.height), settings)
  renderer.setPixelRatio(pixelRatio)
  const composer = new EffectComposer(renderer, target)
  for (const pass of [new RenderPass(scene, camera), ...passes]) composer.addPass(pass)
  for (let i = 0; i < 3; i++) composer.render(1 / 60)
  return readCanvas(renderer)
}

describe.each([
  ['no options', {}],
  ['presets.paper', presets.paper],
  ['presets.humanEye', presets.humanEye],
  ['localExposure()', { operator: localExposure() }],
])('with %s', (_, options) => {
  const expected = () => new Rig(SIZE, options, stillLife()).frame()

  it("three's composer gives postprocessing's picture, with or without OutputPass", () => {
    const picture = expected()
    for (const after of [[new OutputPass()], []]) {
      const { scene, camera } = stillLife()
      expect(
        largestGap(
          throughThreeComposer(scene, camera, [new SelectiveToneMappingPass(options), ...after]),
          picture,
        ),
      ).toBeLessThanOrEqual(1)
    }
  })

  it('renderer.setEffects() gives it too', () => {
    const { scene, camera } = stillLife()
    const renderer = createRenderer(SIZE.width, SIZE.height, { outputBufferType: HalfFloatType })
    renderer.setEffects([new SelectiveToneMappingPass(options)])
    for (let i = 0; i < 3; i++) renderer.render(scene, camera)
    expect(largestGap(readCanvas(renderer), expected())).toBeLessThanOrEqual(1)
  })
})

it('renderer.setEffects() adapts by the clock, since it passes no time', async () => {
  const scene = new ImageScene(flat(1))
  const pass = new SelectiveAshikhminPass()
  const renderer = createRenderer(16, 16, { outputBufferType: HalfFloatType })
  renderer.setEffects([pass])
  renderer.render(scene, scene.camera)
  scene.show(flat(8))
  await new Promise((resolve) => setTimeout(resolve, 300))
  renderer.render(scene, scene.camera)
  expect((await pass.readStatistics()).adaptedLuminance).toBeGreaterThan(5)
})

it("three's composer works at a fractional pixel ratio", () => {
  const { scene, camera } = stillLife()
  const picture = throughThreeComposer(scene, camera, [new SelectiveAshikhminPass()], { pixelRatio: 1.3 })
  expect(Math.abs(meanLevel(picture) - meanLevel(new Rig(SIZE, {}, stillLife()).frame()))).toBeLessThan(2)
})

it("three's composer maps only the inside of a mask pass", () => {
  const scene = new ImageScene(room(96, 64))
  const stencil = sceneOf([card(glowing(1), 3, 4, -1.5)])
  const [masked, mapped, unmapped] = [
    [new MaskPass(stencil.scene, stencil.camera), new SelectiveAshikhminPass(), new ClearMaskPass()],
    [new SelectiveAshikhminPass()],
    [new MaskPass(stencil.scene, stencil.camera), new ShaderPass(CopyShader), new ClearMaskPass()],
  ].map((passes) => {
    const target = new WebGLRenderTarget(96, 64, { type: HalfFloatType, stencilBuffer: true })
    return throughThreeComposer(scene, scene.camera, [...passes, new OutputPass()], {
      target,
      autoClear: false,
    })
  })
  expect([pixelOf(masked, 10, 20), pixelOf(masked, 90, 10)]).toEqual([
    pixelOf(mapped, 10, 20),
    pixelOf(unmapped, 90, 10),
  ])
})

describe("among postprocessing's effects", () => {
  const frameWith = (groups, options = {}) =>
    new Rig(SIZE, options, {
      ...stillLife(),
      passes: (effect, camera) => groups(effect, camera).map((group) => new EffectPass(camera, ...group)),
    }).run(0.3)
  const idle = (effect) => Object.assign(effect.blendMode.opacity, { value: 0 }) && effect

  it('gives the same picture merged as alone', () => {
    const alone = frameWith((effect) => [[effect]])
    expect(
      largestGap(
        frameWith((effect) => [[new BloomEffect({ intensity: 0 }), effect, idle(new NoiseEffect())]]),
        alone,
      ),
    ).toBeLessThanOrEqual(1)
    const vignetted = frameWith((effect) => [[effect], [new VignetteEffect()]])
    expect(
      largestGap(
        frameWith((effect) => [[effect, new VignetteEffect()]]),
        vignetted,
      ),
    ).toBeLessThanOrEqual(1)
  })

  it('maps a merged bloom nearly as it maps one in an earlier pass', () => {
    const bloom = () => new BloomEffect({ mipmapBlur: true, intensity: 0.02 })
    const FIXED = { metering: { method: 'manual' } }
    const merged = frameWith((effect) => [[bloom(), effect]], FIXED)
    expect(meanLevel(merged)).toBeGreaterThan(meanLevel(frameWith((effect) => [[effect]], FIXED)) + 2)
    expect(
      ssim(
        merged,
        frameWith((effect) => [[bloom()], [effect]], FIXED),
      ),
    ).toBeGreaterThan(0.98)
  })

  it('shares a shader with a second instance and with the film curves', () => {
    const alone = frameWith((effect) => [[effect]], { operator: localExposure() })
    const others = () => [idle(new ToneMappingEffect({ blendFunction: BlendFunction.NORMAL }))]
    expect(
      largestGap(
        frameWith((effect) => [[effect, ...others()]], { operator: localExposure() }),
        alone,
      ),
    ).toBeLessThanOrEqual(1)
    expect(
      meanLevel(frameWith((effect) => [[effect, new SelectiveAshikhminEffect(presets.humanEye)]])),
    ).toBeGreaterThan(60)
  })

  it.each([
    ['SMAA', () => new SMAAEffect()],
    [
      'depth of field',
      (camera) => new DepthOfFieldEffect(camera, { focusDistance: 4, focusRange: 3, bokehScale: 1 }),
    ],
  ])('gives one picture before or after %s, whichever depth buffer takes the mask', (_, create) => {
    const alone = frameWith((effect) => [[effect]])
    for (const order of [(a, b) => [[a], [b]], (a, b) => [[b], [a]]]) {
      const [shared, own] = ['composer', 'private'].map((target) =>
        frameWith((effect, camera) => order(effect, create(camera)), { mask: { target } }),
      )
      expect(shareOff(shared, own)).toBe(0)
      expect(Math.abs(meanLevel(shared) - meanLevel(alone))).toBeLessThan(12)
    }
  })
})

describe('a wrong set-up', () => {
  it('warns once of an 8-bit composer, with the cure for its host', () => {
    const warnings = catchWarnings()
    const { scene, camera } = stillLife()
    new Rig(room(), {}, { composer: { frameBufferType: UnsignedByteType } }).run(0.3)
    throughThreeComposer(scene, camera, [new SelectiveAshikhminPass()], {
      target: new WebGLRenderTarget(96, 64),
    })
    expect(warnings()).toEqual([
      expect.stringContaining('{ frameBufferType: HalfFloatType }'),
      expect.stringContaining('{ type: HalfFloatType }'),
    ])
  })

  it('warns once of a second tone mapping', () => {
    const warnings = catchWarnings()
    const { scene, camera } = stillLife()
    throughThreeComposer(scene, camera, [new SelectiveAshikhminPass(), new OutputPass()], {
      toneMapping: ACESFilmicToneMapping,
    })
    expect(warnings()).toEqual([expect.stringContaining('NoToneMapping')])
  })

  it('ignores renderer.toneMappingExposure, and says only that', () => {
    const warnings = catchWarnings()
    const rig = new Rig(room())
    for (const options of [{}, { operator: localExposure() }]) {
      const [plain, exposed] = [1, 8].map(
        (toneMappingExposure) => Object.assign(rig.renderer, { toneMappingExposure }) && rig.with(options),
      )
      expect(largestGap(exposed, plain)).toBe(0)
    }
    expect(warnings()).toEqual([expect.stringContaining('exposure: 3.')])
  })

  it('refuses a WebGPURenderer', () => {
    const renderer = new WebGPURenderer()
    const message = /is for WebGLRenderer.*'selective-tone-mapping\/webgpu'/
    expect(() => new SelectiveAshikhminEffect().initialize(renderer)).toThrow(message)
    expect(() => new SelectiveAshikhminPass().render(renderer, null, new WebGLRenderTarget())).toThrow(
      message,
    )
  })
})

// What src/hosts/effectPasses.ts relies on. If this fails after an update of postprocessing, start there.
it("leaves EffectPass's class as it was, and switches an option even where that cannot be wrapped", () => {
  const { prototype } = EffectPass
  const { recompile } = prototype
  const rig = new Rig(room())
  const { scene, camera, needsDepthTexture } = rig.composer.passes[1]
  expect([scene.isScene, camera.isCamera, needsDepthTexture]).toEqual([true, true, false])
  const glaring = rig.with({ glare: true })
  expect(prototype.recompile).toBe(recompile)
  rig.with({})
  Object.defineProperty(prototype, 'recompile', { writable: false })
  try {
    expect(largestGap(rig.with({ glare: true }), glaring)).toBe(0)
  } finally {
    Object.defineProperty(prototype, 'recompile', { writable: true })
  }
})
