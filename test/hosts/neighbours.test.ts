import {
  BlendFunction,
  CopyPass,
  DepthEffect,
  Effect,
  EffectPass,
  ToneMappingEffect,
  ToneMappingMode,
} from 'postprocessing'
import {
  customMask,
  customOperator,
  localExposure,
  presets,
  SelectiveToneMappingEffect,
} from 'selective-tone-mapping'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import { ACESFilmicToneMapping, Color, DepthTexture, HalfFloatType, WebGLRenderTarget } from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { ShaderPass } from 'three/addons/postprocessing/ShaderPass.js'
import { CopyShader } from 'three/addons/shaders/CopyShader.js'
import { describe, expect, it, vi } from 'vitest'
import { HALVES } from '../support/configurations.js'
import { pixelOf, room } from '../support/images.js'
import { largestGap, meanLevel } from '../support/metrics.js'
import { createRenderer, Rig } from '../support/Rig.js'
import { card, glowing, sceneOf, SIZE, stillLife } from '../support/scenes.js'
import { catchWarnings } from '../support/spies.js'

const image = room(96, 64)
const merged = (options, order) =>
  new Rig(image, options, { passes: (effect, camera) => [new EffectPass(camera, ...order(effect))] }).frame()
const neighbour = (head: string) =>
  new Effect(
    'Neighbour',
    `${head}\nvoid mainImage(const in vec4 inputColor, const in vec2 uv, out vec4 outputColor) { outputColor = inputColor; }`,
  )

describe('in one EffectPass', () => {
  const EVERYTHING = { ...presets.humanEye, views: HALVES, mask: { feather: 4 } }
  const WORDS =
    'KNEE DARKEST HALF_MAX MIDDLE_GREY FIRST_STOP ROD_TINT level curve contrast place gap peak adaptation display rollOff _0 _1a Ge Ht'.split(
      ' ',
    )
  const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTVWXYZdefhijklmnou']

  it.each([{}, EVERYTHING, { operator: localExposure() }])(
    "is not touched by a neighbour's macros, nor touches its names",
    (options) => {
      const alone = new Rig(image, options).frame()
      const names = [...LETTERS, ...WORDS]
      const macros = neighbour(names.map((name) => `#define ${name} 0.5`).join('\n'))
      // The host's own code comes last, and is no concern here.
      const undone = neighbour(names.map((name) => `#undef ${name}`).join('\n'))
      expect(
        largestGap(
          merged(options, (effect) => [macros, effect, undone]),
          alone,
        ),
      ).toBeLessThanOrEqual(1)
      const constants = neighbour(names.map((name) => `const float ${name} = 0.5;`).join('\n'))
      expect(
        largestGap(
          merged(options, (effect) => [effect, constants]),
          alone,
        ),
      ).toBeLessThanOrEqual(1)
    },
  )

  it("works after postprocessing's Uncharted 2 curve", () => {
    const curve = new ToneMappingEffect({
      mode: ToneMappingMode.UNCHARTED2,
      blendFunction: BlendFunction.NORMAL,
    })
    curve.blendMode.opacity.value = 0
    expect(
      largestGap(
        merged({}, (effect) => [curve, effect]),
        new Rig(image).frame(),
      ),
    ).toBeLessThanOrEqual(1)
  })

  it.each([
    ['agx', 'agx'],
    ['aces', 'neutral'],
  ])('compiles two localExposure() effects, of %s and %s', (first, second) => {
    const other = new SelectiveToneMappingEffect({
      operator: localExposure({ curve: second }),
      views: HALVES,
    })
    expect(
      meanLevel(
        merged({ operator: localExposure({ curve: first }), views: HALVES }, (effect) => [effect, other]),
      ),
    ).toBeGreaterThan(60)
  })

  it("keeps the composer's depth texture through changes of options and of passes", () => {
    const rig = new Rig(
      SIZE,
      {},
      { ...stillLife(), passes: (effect, camera) => [new EffectPass(camera, effect, new DepthEffect())] },
    )
    for (const glare of [false, true, false]) {
      rig.effect.glare = glare
      const before = rig.frame()
      const unrelated = new CopyPass()
      rig.composer.addPass(unrelated)
      rig.composer.removePass(unrelated)
      expect(largestGap(rig.frame(), before)).toBe(0)
      expect(pixelOf(before, 24, 32)[0]).toBeGreaterThan(150)
    }
  })
})

describe("users' GLSL", () => {
  const NAMES =
    'depth result frameSize vUv cutoff source pixelScale texelOf luminanceOf sanitized contrast headroom DARKEST SPLIT reducedLuminance calibrated area _a Ge'.split(
      ' ',
    )

  it.each([
    ['uniforms', NAMES.map((name) => `uniform float ${name};`), NAMES],
    [
      'helpers',
      NAMES.map((name) => `float ${name}(float x) { return x; }`),
      NAMES.map((name) => `${name}(0.25)`),
    ],
    ['macros', NAMES.map((name) => `#define ${name} 0.25`), NAMES],
  ])('may give its %s any name', (_, declarations, uses) => {
    const uniforms = Object.fromEntries(NAMES.map((name) => [name, { value: 0.25 }]))
    const frameWith = (head: string, quarter: string) => {
      const source = customMask({
        importance: `${head}\nfloat importance(vec2 uv) { return float(uv.x > ${quarter}); }`,
        uniforms,
      })
      const operator = customOperator({
        estimate: `${head}\nfloat estimateAdaptation() { return luminanceAt(vec2(8.0 * ${quarter} + 0.2)); }`,
        curve: `${head}\nfloat toneCurve(float x, Metered scene) { return x * scene.exposure / (x * scene.exposure + ${quarter}); }`,
        uniforms,
      })
      return new Rig(image, { operator, mask: { source } }).frame()
    }
    const named = frameWith(declarations.join('\n'), `((${uses.join(' + ')}) / ${NAMES.length}.0)`)
    expect(largestGap(named, frameWith('', '0.25'))).toBeLessThanOrEqual(1)
  })

  it('keeps the members of its structs, and of the scene', () => {
    const curve = `struct Pair { float exposure; float low; }; uniform float exposure, low;
      float toneCurve(float x, Metered scene) { Pair pair = Pair(exposure, low); return x * scene.exposure * pair.exposure * pair.low; }`
    const operator = customOperator({ curve, uniforms: { exposure: { value: 4 }, low: { value: 0.25 } } })
    expect(
      largestGap(
        new Rig(image, { operator }).frame(),
        new Rig(image, { operator: customOperator() }).frame(),
      ),
    ).toBe(0)
  })
})

it("does not warn of renderer.toneMapping in postprocessing's composer, which does not apply it", () => {
  const warnings = catchWarnings()
  const rig = new Rig(image)
  const plain = rig.frame()
  rig.renderer.toneMapping = ACESFilmicToneMapping
  expect([largestGap(rig.frame(), plain), warnings()]).toEqual([0, []])
})

describe("metering.ignoreBackground in three's composer", () => {
  async function stopsAfter(swaps: number) {
    const { scene, camera } = sceneOf([card(glowing(2), 2, 2)])
    scene.background = new Color(64, 64, 64)
    const target = new WebGLRenderTarget(96, 64, {
      type: HalfFloatType,
      depthTexture: new DepthTexture(96, 64),
    })
    const composer = new EffectComposer(createRenderer(96, 64), target)
    const pass = new SelectiveAshikhminPass({ metering: { ignoreBackground: true } })
    const copies = Array.from({ length: swaps }, () => new ShaderPass(CopyShader))
    for (const one of [new RenderPass(scene, camera), ...copies, pass, new OutputPass()])
      composer.addPass(one)
    const stops = []
    for (let i = 0; i < 3; i++) {
      composer.render(0.1)
      stops.push(Math.log2((await pass.readStatistics()).averageLuminance))
    }
    return stops
  }

  it.each([0, 1])('is right after %i passes that swap', async (swaps) => {
    const warnings = catchWarnings()
    for (const stops of await stopsAfter(swaps)) expect(stops).toBeCloseTo(1, 1)
    expect(warnings()).toEqual([])
  })

  it('warns when a second one has overwritten the depth', async () => {
    const warnings = catchWarnings()
    await stopsAfter(2)
    await vi.waitFor(() => expect(warnings()).toEqual([expect.stringContaining('setDepthTexture()')]))
  })
})
