// What is spared from compression: light surfaces in front, and light that ignores the exposure.
import { EffectPass, ToneMappingEffect, ToneMappingMode } from 'postprocessing'
import { ignoreExposure, presets } from 'selective-tone-mapping'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import * as nodes from 'selective-tone-mapping/webgpu'
import * as three from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { ShaderPass } from 'three/addons/postprocessing/ShaderPass.js'
import { CopyShader } from 'three/addons/shaders/CopyShader.js'
import { describe, expect, it, onTestFinished } from 'vitest'
import { outline } from '../support/edgeMeasures.js'
import { pixelOf, rowOf } from '../support/images.js'
import { OWN } from '../support/mappers.js'
import { largestGap } from '../support/metrics.js'
import { BACK_ENDS, createNodeRenderer, NodeRig } from '../support/NodeRig.js'
import { createRenderer, readCanvas, Rig, shareRenderers } from '../support/Rig.js'
import { card, glowing, sceneOf } from '../support/scenes.js'
import { callsDuring, catchWarnings, passesOf } from '../support/spies.js'

shareRenderers()

const SIZE = { width: 384, height: 256 }
const SPARING = { ...presets.keepLook, spareForeground: 1 }
const PLAIN = { ...presets.keepLook, highlights: 0 }
const colored = (...light: number[]) => new three.MeshBasicMaterial({ color: new three.Color(...light) })
const [onWall, inSky] = [
  (picture) => pixelOf(picture, 192, 40)[1],
  (picture) => pixelOf(picture, 192, 200)[1],
]
const largestStep = (levels: number[]) =>
  Math.max(...levels.slice(1).map((level, i) => Math.abs(level - levels[i])))

/** A slanted wall that fills the lower half, before a sky that is a mesh ten times as far away. */
function terrace(kind?: string, material = glowing(1)) {
  const wall = card(material, 9, 4, 0, -2, 0).rotateZ(0.13)
  const setup = sceneOf([wall, card(colored(2.2, 3, 4), 200, 200, 0, 0, -40)], kind)
  return { ...setup, wall }
}

function rigFor(setup, options = SPARING, more = {}) {
  const passes = (effect, camera) => [
    new EffectPass(camera, effect, new ToneMappingEffect({ mode: ToneMappingMode.ACES_FILMIC })),
  ]
  const composer = { multisampling: 4, ...more.composer }
  return new Rig(SIZE, options, { ...setup, passes: options.output && passes, ...more, composer })
}

/** `show` draws the terrace with some options. */
async function expectSpared(show) {
  const [spared, today, plain] = [await show(SPARING), await show(presets.keepLook), await show(PLAIN)]
  expect(onWall(plain) - onWall(today)).toBeGreaterThan(20)
  expect(onWall(plain) - onWall(spared)).toBeLessThanOrEqual(8)
  expect(inSky(plain) - inSky(today)).toBeGreaterThan(20)
  expect(Math.abs(inSky(spared) - inSky(today))).toBeLessThanOrEqual(1)
}

describe('spareForeground keeps a white wall light, and the sky recovered', () => {
  it.each([
    ['ordinary depth', 'perspective', {}],
    ['reversed depth', 'perspective', { reversedDepthBuffer: true }],
    ['logarithmic depth', 'perspective', { logarithmicDepthBuffer: true }],
    ['an orthographic camera', 'orthographic', {}],
  ])('with %s', (_, kind, renderer) => {
    const rig = rigFor(terrace(kind), SPARING, { renderer })
    return expectSpared((options) => rig.with(options))
  })

  it.each([0, 1])("in three's composer, after %i passes that swap", (swaps) => {
    const { scene, camera } = terrace()
    const renderer = Object.assign(createRenderer(384, 256), { toneMapping: three.ACESFilmicToneMapping })
    const depthTexture = new three.DepthTexture(384, 256)
    const composer = new EffectComposer(
      renderer,
      new three.WebGLRenderTarget(384, 256, { type: three.HalfFloatType, depthTexture }),
    )
    const pass = new SelectiveAshikhminPass()
    const copies = Array.from({ length: swaps }, () => new ShaderPass(CopyShader))
    for (const one of [new RenderPass(scene, camera), ...copies, pass, new OutputPass()])
      composer.addPass(one)
    return expectSpared(
      (options) => pass.setOptions(options) ?? pass.reset() ?? composer.render() ?? readCanvas(renderer),
    )
  })

  it('under setEffects()', () => {
    const { scene, camera } = terrace()
    const renderer = createRenderer(384, 256, { outputBufferType: three.HalfFloatType })
    renderer.toneMapping = three.ACESFilmicToneMapping
    return expectSpared((options) => {
      renderer.setEffects([new SelectiveAshikhminPass(options)])
      return renderer.render(scene, camera) ?? readCanvas(renderer)
    })
  })

  it.each(BACK_ENDS)('on the %s back end', async (backEnd) => {
    const renderer = await createNodeRenderer(backEnd, 384, 256, { antialias: true })
    onTestFinished(() => renderer.dispose())
    renderer.toneMapping = three.ACESFilmicToneMapping
    const rig = new NodeRig(renderer, terrace(), SPARING)
    await expectSpared((options) => rig.with(options))
  })
})

describe('spareForeground', () => {
  it.each([
    ['keepLook', SPARING],
    ['no smoothEdges', { ...SPARING, smoothEdges: false }],
    ['the cheap estimate alone', { ...SPARING, mode: 'approximate' }],
    ['display output', { ...OWN, spareForeground: 1 }],
  ])('draws no hairline on a silhouette, with %s', (_, options) => {
    const setup = terrace()
    const rig = rigFor(setup, options)
    for (const light of [
      [0.5, 0.5, 0.5],
      [1, 1, 1],
      [1.5, 1.4, 1.2],
      [1.2, 0.6, 0.35],
    ]) {
      setup.wall.material.color.setRGB(...light)
      expect(outline(rig.with(options)), String(light)).toBeLessThanOrEqual(4)
    }
  })

  it('leaves skin, and a wall with a sunlit patch on it, as they are', () => {
    const skin = rigFor(terrace('perspective', colored(1.5, 0.7, 0.43)))
    expect(largestGap(skin.frame(), skin.with(presets.keepLook))).toBeLessThanOrEqual(2)
    const setup = terrace()
    setup.scene.add(card(colored(6, 5, 3), 2, 1, -1.5, -1.2, 0.01))
    const sunlit = rigFor(setup)
    expect(largestGap(sunlit.frame(), sunlit.with(presets.keepLook))).toBeLessThanOrEqual(1)
  })

  it('eases as a sunlit patch comes into view', () => {
    const setup = terrace()
    const patch = card(colored(6, 5, 3), 2, 1, -9, -1.2, 0.01)
    setup.scene.add(patch)
    const rig = rigFor(setup, SPARING, { composer: { multisampling: 0 } })
    const levels = Array.from({ length: 30 }, (_, frame) => {
      patch.position.x = frame < 2 ? -9 : -2
      return pixelOf(rig.frame(1 / 30), 340, 30)[1]
    })
    expect(levels[0] - levels.at(-1)).toBeGreaterThan(12)
    expect(largestStep(levels)).toBeLessThanOrEqual(3)
  })

  it('at 0 asks for no depth and adds no draw, and gets the depth if it is switched on in play', () => {
    const warnings = catchWarnings()
    const rig = rigFor(terrace(), presets.keepLook)
    const [today, passes] = [rig.frame(), passesOf(rig)]
    expect([
      rig.composer.inputBuffer.depthTexture,
      passes.filter((name) => /Front|Foreg|Dist/.test(name)),
    ]).toEqual([null, []])
    const zone = rig.effect.addOverride({ spareForeground: 1 })
    expect(largestGap(rig.frame(), today)).toBeLessThanOrEqual(1)
    expect(onWall(rig.run(2)) - onWall(today)).toBeGreaterThan(12)
    expect([warnings(), Object.hasOwn(rig.composer, 'render')]).toEqual([[], false])

    const fade = () => {
      for (const weight of [0.5, 0, 0, 0, 0.5, 0]) {
        zone.weight = weight
        rig.composer.render(0.1)
      }
    }
    expect(callsDuring(rig.renderer, fade)).toEqual([])
    expect(largestGap(rig.run(0.5), today)).toBeLessThanOrEqual(1)
    expect(passesOf(rig)).toEqual(passes)
  })

  it("with no depth warns once, and gives today's picture", () => {
    const warnings = catchWarnings()
    const show = (options) => {
      const { scene, camera } = terrace()
      const renderer = Object.assign(createRenderer(384, 256), { toneMapping: three.ACESFilmicToneMapping })
      const composer = new EffectComposer(renderer)
      for (const pass of [
        new RenderPass(scene, camera),
        new SelectiveAshikhminPass(options),
        new OutputPass(),
      ])
        composer.addPass(pass)
      for (let i = 0; i < 3; i++) composer.render(0.1)
      return readCanvas(renderer)
    }
    expect(largestGap(show(SPARING), show(presets.keepLook))).toBe(0)
    expect(warnings()).toEqual([
      expect.stringMatching(/spareForeground needs the scene's depth.*depthTexture/),
    ])
  })
})

describe('a screen that ignores the exposure', () => {
  /** It stands half before a window, and half before a light wall. */
  function office(material, light = [2.2, 3, 4]) {
    const screen = card(material, 3, 1.2, 0, 0, 0.1).rotateZ(0.13)
    const window = card(colored(...light), 3, 4, 1.5, 0, 0)
    return { ...sceneOf([screen, window, card(glowing(0.7), 9, 9, 0, 0, -0.1)]), screen, window }
  }
  const onScreen = (picture) => [150, 234].flatMap((x) => pixelOf(picture, x, 192))
  const gapOnScreen = (a, b) => Math.max(...onScreen(a).map((level, i) => Math.abs(level - onScreen(b)[i])))
  const SCREENS = {
    white: () => glowing(1),
    green: () => colored(0, 1, 0),
    emissive: () => new three.MeshLambertMaterial({ color: 0, emissive: 0xffffff }),
  }

  describe.each(['WebGLRenderer', ...BACK_ENDS])('on %s', (host) => {
    it.each(Object.keys(SCREENS))('looks the same beside a window, if it is %s', async (name) => {
      const setup = office(SCREENS[name]())
      const renderer =
        host !== 'WebGLRenderer' && (await createNodeRenderer(host, 384, 256, { antialias: true }))
      if (renderer) onTestFinished(() => renderer.dispose())
      const rig = renderer ? new NodeRig(renderer, setup, OWN) : rigFor(setup, OWN)
      // Off the middle, so that a map with its rows reversed would show.
      setup.screen.position.y = 1
      const undo = (renderer ? nodes.ignoreExposure : ignoreExposure)(
        setup.screen.material,
        rig.effect ?? rig.node,
      )
      const alone = await rig.with({ ...OWN, highlights: 0 })
      for (const highlights of [1, 2])
        expect(gapOnScreen(await rig.with({ ...OWN, highlights }), alone)).toBeLessThanOrEqual(3)
      undo()
      expect(gapOnScreen(await rig.with(OWN), alone)).toBeGreaterThan(12)
    })
  })

  it.each([4, 20])('has no rim, and changes nothing round it, before a window of %i', (light) => {
    const setup = office(glowing(1), [0.55 * light, 0.75 * light, light])
    const rig = rigFor(setup, presets.keepLook)
    const today = rig.frame()
    ignoreExposure(setup.screen.material, rig.effect)
    const spared = rig.with(presets.keepLook)
    expect(outline(spared)).toBeLessThanOrEqual(6)
    expect(outline({ ...spared, data: spared.data.map((level) => 255 - level) })).toBeLessThanOrEqual(6)
    for (const y of [60, 190])
      expect(
        Math.max(...rowOf(spared, y).map((level, x) => Math.abs(level - rowOf(today, y)[x]))),
      ).toBeLessThanOrEqual(3)
  })

  it('does not show through a wall of its own colour, and lets no additive glow pass for it', () => {
    const setup = office(glowing(1))
    const glow = new three.MeshBasicMaterial({
      color: 0x404040,
      blending: three.AdditiveBlending,
      transparent: true,
    })
    setup.scene.add(card(glowing(1), 3.4, 2, 0, 0, 0.2), card(glow, 1, 0.5, -2, 1.5, 0.3))
    const rig = rigFor(setup, presets.keepLook)
    const today = rig.frame()
    ignoreExposure(setup.screen.material, rig.effect)
    expect(largestGap(rig.with(presets.keepLook), today)).toBeLessThanOrEqual(2)
  })
})
