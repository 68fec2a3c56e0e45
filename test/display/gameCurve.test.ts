import { Effect, EffectPass, ToneMappingEffect, ToneMappingMode, VignetteEffect } from 'postprocessing'
import { presets, reinhard } from 'selective-tone-mapping'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import * as three from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { ShaderPass } from 'three/addons/postprocessing/ShaderPass.js'
import { CopyShader } from 'three/addons/shaders/CopyShader.js'
import { acesFilmicToneMapping, Fn, renderOutput, vec4 } from 'three/tsl'
import { describe, expect, it } from 'vitest'
import { filmCurve } from '../support/filmCurves.js'
import { noise, paint, room, rowOf } from '../support/images.js'
import { deviation, largestGap, shareOff } from '../support/metrics.js'
import { createNodeRenderer, imageScene, NodeRig } from '../support/NodeRig.js'
import { createRenderer, ImageScene, readCanvas, Rig, shareRenderers } from '../support/Rig.js'
import { catchWarnings } from '../support/spies.js'

shareRenderers()

const { keepLook } = presets
const ASSUMED = expect.stringMatching(/assumes ACES. Set gameCurve/)
const sky = (light: number) =>
  paint(128, 96, (x, y) => (y < 40 ? 0.1 : light * 2 ** (0.2 * noise(x >> 2, y >> 2) - 0.1)))

it.each([
  ['No', 0.85, 1.15],
  ['Linear', 0.85, 1.15],
  ['Reinhard', 2, 40],
  ['Cineon', 1, 20],
  ['ACESFilmic', 1, 8],
  ['AgX', 1.5, 24],
  ['Neutral', 0.8, 3],
])('before %sToneMapping, leaves a sky of %f alone and brings one of %f back', (name, shown, clipped) => {
  const [own, kept] = [undefined, keepLook].map((options) =>
    filmCurve(three[`${name}ToneMapping`], 1, options),
  )
  expect(largestGap(kept(sky(shown)), own(sky(shown)))).toBeLessThanOrEqual(5)
  const [before, after] = [own, kept].map((map) => rowOf(map(sky(clipped)), 70))
  expect(deviation(before)).toBeLessThan(0.6)
  expect(deviation(after)).toBeGreaterThan(1.2)
  expect(Math.max(...after)).toBeLessThan(245)
})

it('finds a ToneMappingEffect in its pass or a later one, and its change of mode', () => {
  const film = new ToneMappingEffect({ mode: ToneMappingMode.REINHARD })
  const together = new Rig(sky(2), keepLook, {
    passes: (effect, camera) => [new EffectPass(camera, effect, film)],
  })
  const before = (curve: number, gameCurve = null) => filmCurve(curve, 1, { ...keepLook, gameCurve })(sky(2))
  const [found, assumed] = [null, three.ACESFilmicToneMapping].map((curve) =>
    before(three.ReinhardToneMapping, curve),
  )
  expect(largestGap(found, assumed)).toBeGreaterThan(15)
  expect(largestGap(together.frame(), found)).toBeLessThanOrEqual(1)
  film.mode = ToneMappingMode.NEUTRAL
  expect(largestGap(together.frame(0), before(three.NeutralToneMapping))).toBeLessThanOrEqual(1)

  const later = new ToneMappingEffect({ mode: ToneMappingMode.REINHARD })
  const passes = (effect, camera) => [new EffectPass(camera, effect), new EffectPass(camera, later)]
  const warnings = catchWarnings()
  const apart = new Rig(sky(2), keepLook, { passes })
  expect(largestGap(apart.frame(), found)).toBeLessThanOrEqual(1)
  expect(warnings()).toEqual([])
  apart.effect.gameCurve = three.ACESFilmicToneMapping
  expect(largestGap(apart.frame(0), assumed)).toBeLessThanOrEqual(1)
})

it("follows the renderer's curve on WebGPU", async () => {
  const rig = new NodeRig(await createNodeRenderer('WebGPU', 128, 96), imageScene(sky(2)), keepLook)
  for (const curve of [three.ReinhardToneMapping, three.NoToneMapping, three.ReinhardToneMapping]) {
    rig.renderer.toneMapping = curve
    expect(shareOff(await rig.frame(), filmCurve(curve, 1, keepLook)(sky(2)), 2)).toBeLessThan(0.002)
  }
  rig.renderer.dispose()
})

it.each([{ operator: reinhard() }, { metering: { method: 'manual' } }])(
  'keeps no compression from earlier options in a paused game: %o',
  (options) => {
    const rig = new Rig(sky(0.7), options)
    rig.frame()
    rig.effect.setOptions(keepLook)
    expect(largestGap(rig.frame(0), rig.with(keepLook))).toBe(0)
  },
)

it('warns once when keepLook draws to the screen while the renderer has a curve', () => {
  const warnings = catchWarnings()
  const rig = new Rig(room(), keepLook)
  rig.frame()
  expect(warnings()).toEqual([])
  rig.renderer.toneMapping = three.ACESFilmicToneMapping
  rig.run(0.3)
  const renderer = Object.assign(createRenderer(8, 8), { toneMapping: three.AgXToneMapping })
  const [composer, scene] = [new EffectComposer(renderer), new ImageScene(room())]
  composer.addPass(new RenderPass(scene, scene.camera))
  composer.addPass(new SelectiveAshikhminPass(keepLook))
  composer.render()
  composer.render()
  expect(warnings()).toEqual(Array(2).fill(expect.stringMatching(/are dropped. Add an OutputPass/)))
})

it("warns once that display output ignores the renderer's exposure, and names its equal", () => {
  const warnings = catchWarnings()
  const rig = new Rig(room())
  for (const exposure of [1, 10, 9]) {
    rig.renderer.toneMappingExposure = exposure
    rig.frame()
  }
  expect(warnings()).toEqual([expect.stringMatching(/toneMappingExposure is 10.*exposure: 3.32\./)])
})

describe("in three's composer, with no curve on the renderer", () => {
  function draw(image, options, ...after) {
    const [renderer, scene] = [createRenderer(image.width, image.height), new ImageScene(image)]
    const composer = new EffectComposer(renderer)
    const { render } = renderer
    const passes = [
      new RenderPass(scene, scene.camera),
      options && new SelectiveAshikhminPass(options),
      ...after,
    ]
    for (const pass of passes.filter(Boolean)) composer.addPass(pass)
    const pictures = [0, 1].map(() => composer.render(0.1) ?? readCanvas(renderer))
    expect(largestGap(...pictures)).toBe(0)
    expect(renderer.render).toBe(render)
    return pictures[0]
  }
  const fragmentShader = `uniform sampler2D tDiffuse; varying vec2 vUv;
    #include <tonemapping_pars_fragment>
    void main() { gl_FragColor = vec4(ACESFilmicToneMapping(texture2D(tDiffuse, vUv).rgb), 1.0); }`
  const own = () => [new ShaderPass({ ...CopyShader, fragmentShader }), new OutputPass()]

  it('leaves a game with ACES in its own ShaderPass alone, and says once what it assumed', () => {
    const warnings = catchWarnings()
    expect(
      largestGap(draw(sky(1.05), keepLook, ...own()), draw(sky(1.05), null, ...own())),
    ).toBeLessThanOrEqual(1)
    draw(sky(1.05), { ...keepLook, gameCurve: three.ACESFilmicToneMapping }, ...own())
    expect(warnings()).toEqual([ASSUMED])
  })

  it('knows from the first frame that an OutputPass alone has none', () => {
    const warnings = catchWarnings()
    const [found, named] = [null, three.NoToneMapping].map((gameCurve) =>
      draw(sky(1.15), { ...keepLook, gameCurve }, new OutputPass()),
    )
    expect(largestGap(found, named)).toBe(0)
    expect(warnings()).toEqual([])
  })
})

it("knows that postprocessing's own effects hold no curve, and guesses at a game's", () => {
  const warnings = catchWarnings()
  const before = (other, gameCurve = null) =>
    new Rig(
      sky(1.15),
      { ...keepLook, gameCurve },
      { passes: (effect, camera) => [new EffectPass(camera, effect, other)] },
    ).frame()
  expect(largestGap(before(new VignetteEffect()), before(new VignetteEffect(), three.NoToneMapping))).toBe(0)
  expect(warnings()).toEqual([])
  before(
    new Effect(
      'Grade',
      'void mainImage(const in vec4 given, const in vec2 uv, out vec4 graded) { graded = given; }',
    ),
  )
  expect(warnings()).toEqual([ASSUMED])
})

describe('on WebGPU', () => {
  const GRAPHS = {
    'inside an Fn': (node) => Fn(() => node.mul(1))(),
    'with the curve, through a variable': (node) =>
      Fn(() => {
        const color = vec4(0).toVar()
        color.assign(node)
        return renderOutput(color, three.AgXToneMapping)
      })(),
    'as a texture inside an Fn': (node) => Fn(() => vec4(node.getTextureNode().rgb, 1))(),
  }

  it.each(Object.keys(GRAPHS))('finds AgX when the node is read %s', async (name) => {
    const warnings = catchWarnings()
    const renderer = Object.assign(await createNodeRenderer('WebGPU', 128, 96), {
      toneMapping: three.AgXToneMapping,
    })
    const rig = new NodeRig(renderer, imageScene(sky(1.7)), keepLook)
    Object.assign(rig.pipeline, {
      outputNode: GRAPHS[name](rig.node),
      outputColorTransform: !name.includes('curve'),
    })
    expect(largestGap(await rig.frame(), filmCurve(three.AgXToneMapping)(sky(1.7)))).toBeLessThanOrEqual(2)
    expect(warnings()).toEqual([])
    await rig.with({})
    expect(warnings()).toEqual([expect.stringContaining('tone-mapped a second time')])
    renderer.dispose()
  })

  it("says what it assumed before a curve of the game's own", async () => {
    const warnings = catchWarnings()
    const rig = new NodeRig(await createNodeRenderer('WebGPU', 128, 96), imageScene(sky(1.05)), keepLook)
    rig.pipeline.outputNode = vec4(acesFilmicToneMapping(rig.node.rgb, 1), 1)
    expect(
      largestGap(await rig.frame(), filmCurve(three.ACESFilmicToneMapping)(sky(1.05))),
    ).toBeLessThanOrEqual(2)
    expect(warnings()).toEqual([ASSUMED])
    rig.renderer.dispose()
  })
})
