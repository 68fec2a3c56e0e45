import { BlendFunction, BloomEffect, EffectPass } from 'postprocessing'
import { presets, reinhard } from 'selective-tone-mapping'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import { HalfFloatType, WebGLRenderTarget } from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { ShaderPass } from 'three/addons/postprocessing/ShaderPass.js'
import { CopyShader } from 'three/addons/shaders/CopyShader.js'
import { describe, expect, it } from 'vitest'
import {
  EDGE_LOOKS,
  edgeRig,
  edgeStep,
  outline,
  samplesCovered,
  slantedBar,
} from '../support/edgeMeasures.js'
import { arcade, paint, pixelOf } from '../support/images.js'
import { OWN } from '../support/mappers.js'
import { largestGap, lumaOf } from '../support/metrics.js'
import { BACK_ENDS, createNodeRenderer, NodeRig } from '../support/NodeRig.js'
import { closeRenderer, createRenderer, readCanvas, Rig, shareRenderers } from '../support/Rig.js'
import { catchWarnings } from '../support/spies.js'

shareRenderers()

const SKY = [2, 2.6, 4]
const SHAPES = {
  'a light of 4': { light: 4 },
  'a light of 200': { light: 200 },
  'a light at 40°': { light: 20, angle: 0.7 },
  'an upright light': { light: 20, angle: 1.5 },
  'a neon tube': { light: [20, 1, 6], thickness: 2 },
  'a red tube of 1.5 pixels': { light: [20, 0, 0], thickness: 1.5 },
  'a wire before a sky': { light: 0.02, ground: SKY, thickness: 1.5 },
  'a wire of one pixel before white': { light: 0.02, ground: 4, thickness: 1 },
}
const withAndWithout = (rig: Rig) =>
  [rig.effect.smoothEdges, false].map(
    (smoothEdges) => Object.assign(rig.effect, { smoothEdges }) && rig.frame(0),
  )

describe.each(Object.keys(EDGE_LOOKS))('with %s', (look) => {
  it.each([1, 2])(
    'edge step is at most 0.4 at a pixel ratio of %i, and the mask misses no pixel',
    (pixelRatio) => {
      for (const [name, shape] of Object.entries(SHAPES)) {
        const covered = samplesCovered(shape, pixelRatio)
        const rig = edgeRig(slantedBar(shape), look, {}, { pixelRatio })
        const [smooth, stepped] = withAndWithout(rig)
        expect(edgeStep(smooth, covered), name).toBeLessThanOrEqual(0.4)
        expect(edgeStep(stepped, covered), name).toBeGreaterThan(0.6)
        Object.assign(rig.effect, { smoothEdges: 'auto', mode: 'local' })
        expect(largestGap(rig.frame(0), smooth), name).toBeLessThanOrEqual(2)
        closeRenderer(rig.renderer)
      }
    },
  )

  it.each([4, 200])('a light of %i has an outline of at most 3 under glare and merged bloom', (light) => {
    const bloom = (blendFunction) => ({ ahead: [new BloomEffect({ mipmapBlur: true, blendFunction })] })
    for (const [more, setup] of [
      [{ glare: true }],
      [{}, bloom(BlendFunction.ADD)],
      [{}, bloom(BlendFunction.SCREEN)],
    ])
      expect(outline(edgeRig(slantedBar({ light }), look, more, setup).frame())).toBeLessThanOrEqual(3)
  })

  it('an edge on a light, coloured ground keeps every channel between its two sides', () => {
    const picture = edgeRig(slantedBar({ light: [60, 50, 30], ground: [0.3, 0.5, 0.9] }), look).frame()
    for (const channel of [0, 1, 2]) {
      const alone = { ...picture, data: picture.data.map((_, i) => picture.data[i - (i % 4) + channel]) }
      expect(outline(alone)).toBeLessThanOrEqual(3)
    }
  })
})

it('leaves alone edges with no side over 0.8, a scene with no MSAA, and highlights: 0 unless it is asked for', () => {
  expect(largestGap(...withAndWithout(edgeRig(slantedBar({ light: 0.8 }), 'keepLook')))).toBe(0)
  expect(largestGap(...withAndWithout(new Rig(arcade(), OWN)))).toBe(0)
  expect(largestGap(...withAndWithout(edgeRig(slantedBar(), 'keepLook', { highlights: 0 })))).toBe(0)
  const asked = edgeRig(slantedBar(), 'keepLook', { highlights: 0, smoothEdges: true })
  expect(edgeStep(asked.frame(), samplesCovered())).toBeLessThanOrEqual(0.4)
})

it('keeps the size of glints, suns and stars, wherever they fall', () => {
  const gaussian = (peak: number, sigma: number) => (r: number) =>
    peak * Math.exp((-r * r) / (2 * sigma * sigma))
  const lights = [
    ...[0.5, 0.8, 1.2, 2.5].flatMap((sigma) => [gaussian(10, sigma), gaussian(200, sigma)]),
    (r: number) => 300 / (1 + (r / 2) ** 2) ** 1.5,
    (r: number) => 30 * Math.min(Math.max(1.5 - r, 0), 1),
  ]
  const rig = new Rig(arcade(8, 8), { ...OWN, smoothEdges: true })
  for (const [index, lightAt] of lights.entries()) {
    // Sixteen of them, each at another place within its pixel.
    const offset = (at: number) => (at % 48) - 24 - Math.floor(at / 48) / 4
    rig.show(paint(192, 192, (x, y) => 0.03 + lightAt(Math.hypot(offset(x), offset(y)))))
    rig.effect.smoothEdges = true
    rig.effect.reset()
    const [smooth, plain] = withAndWithout(rig).map(
      (picture) => lumaOf(picture).data.filter((luma) => luma > 200).length,
    )
    expect(smooth / plain, `light ${index}`).toBeGreaterThanOrEqual(0.95)
  }
})

it('leaves the edge of a transparent canvas, whose alpha has its coverage', () => {
  const [smooth, plain] = withAndWithout(edgeRig(slantedBar({ ground: null })))
  expect(pixelOf(smooth, 0, 0)[3]).toBe(0)
  expect(largestGap(smooth, plain)).toBe(0)
})

describe("'auto' finds the samples", () => {
  const { scene, camera } = slantedBar()
  const expectSmooth = (picture) => expect(edgeStep(picture, samplesCovered())).toBeLessThanOrEqual(0.4)

  it("in three's composer", () => {
    const renderer = createRenderer(256, 160)
    const composer = new EffectComposer(
      renderer,
      new WebGLRenderTarget(256, 160, { type: HalfFloatType, samples: 4 }),
    )
    for (const pass of [new RenderPass(scene, camera), new SelectiveAshikhminPass(OWN), new OutputPass()])
      composer.addPass(pass)
    composer.render()
    expectSmooth(readCanvas(renderer))
  })

  it.each([0, 1])('under setEffects(), after %i other passes', (count) => {
    const renderer = createRenderer(256, 160, { antialias: true, outputBufferType: HalfFloatType })
    renderer.setEffects([
      ...Array.from({ length: count }, () => new ShaderPass(CopyShader)),
      new SelectiveAshikhminPass(OWN),
    ])
    renderer.render(scene, camera)
    expectSmooth(readCanvas(renderer))
  })

  it("after another of postprocessing's passes", () => {
    const passes = (effect) => [
      new EffectPass(camera, new BloomEffect({ intensity: 0 })),
      new EffectPass(camera, effect),
    ]
    expectSmooth(
      new Rig({ width: 256, height: 160 }, OWN, {
        scene,
        camera,
        passes,
        composer: { multisampling: 4 },
      }).frame(),
    )
  })

  it.each(BACK_ENDS)('on the %s back end', async (backEnd) => {
    const renderer = await createNodeRenderer(backEnd, 256, 160, { antialias: true })
    const rig = new NodeRig(renderer, { scene, camera }, { ...presets.keepLook, gameCurve: 0, highlights: 0 })
    // Its samples lie elsewhere than WebGL's.
    const white = slantedBar({ light: 1, ground: 0 })
    rig.scenePass.scene = white.scene
    const covered = lumaOf(await rig.frame()).data.map((level) => Math.round(4 * (level / 255) ** 2.2))
    rig.scenePass.scene = scene
    expect(edgeStep(await rig.with(OWN), covered)).toBeLessThanOrEqual(0.4)
    renderer.dispose()
  })
})

it('says so when it is asked of an operator that has no such step', () => {
  const warnings = catchWarnings()
  edgeRig(slantedBar(), 'the default', { operator: reinhard() }).frame()
  expect(warnings()).toEqual([])
  edgeRig(slantedBar(), 'the default', { operator: reinhard(), smoothEdges: true }).run(0.3)
  expect(warnings()).toEqual([expect.stringContaining('smoothEdges does nothing here')])
})

it('smooths the edges of alpha to coverage, whose alpha is under 1 on an opaque canvas', () => {
  const setup = slantedBar({ light: 0.02, ground: 20, thickness: 60 })
  const onBeforeCompile = (shader) => {
    shader.vertexShader = `varying float across;\n${shader.vertexShader.replace('void main() {', '$& across = position.y;')}`
    shader.fragmentShader = `varying float across;\n${shader.fragmentShader.replace('#include <alphatest_fragment>', 'diffuseColor.a = clamp(25.5 - abs(across), 0.0, 1.0);')}`
  }
  Object.assign(setup.bar.material, { alphaToCoverage: true, onBeforeCompile })
  const [smooth, plain] = withAndWithout(edgeRig(setup)).map(
    (picture) => lumaOf(picture).data.filter((luma) => luma > 50 && luma < 170).length,
  )
  expect(smooth).toBeGreaterThan(plain + 150)
})

it.each([0, 2, 17, 30])(
  'the mask keeps all of a wire at %i° as it slides, and marks no cell beside it',
  async (degrees) => {
    const setup = slantedBar({ light: 0.02, ground: SKY, thickness: 1, angle: (degrees * Math.PI) / 180 })
    const [rig, local] = ['selective', 'local'].map((mode) => edgeRig(setup, 'keepLook', { mode }))
    for (let step = 0; step < 16; step++) {
      setup.bar.position.y = 0.27 * step
      expect(largestGap(rig.frame(0), local.frame(0)), `step ${step}`).toBeLessThanOrEqual(4)
    }
    // Two rows of cells in forty.
    expect((await rig.effect.readStatistics()).maskCoverage).toBeLessThan(0.051)
  },
)

it('does not take streaks in a cloud for wires where they meet a window frame', () => {
  const streaked = paint(96, 96, (x, y) => (x < 40 ? 0.3 : y % 6 === 0 ? 4 : 8))
  const [smooth, plain] = withAndWithout(new Rig(streaked, { ...OWN, smoothEdges: true }))
  for (let x = 42; x < 48; x++)
    expect(pixelOf(plain, x, 48)[1] - pixelOf(smooth, x, 48)[1], `at ${x}`).toBeLessThanOrEqual(2)
})
