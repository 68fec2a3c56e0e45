// What a game does to the effect while it runs.
import { mixOptions, presets, sceneStatistics } from 'selective-tone-mapping'
import { describe, expect, it } from 'vitest'
import { arcade, room, scaled } from '../support/images.js'
import { OWN } from '../support/mappers.js'
import { largestGap, shareOff, ssim } from '../support/metrics.js'
import { createNodeRenderer, imageScene, NodeRig } from '../support/NodeRig.js'
import { OPERATORS } from '../support/options.js'
import { Rig } from '../support/Rig.js'
import { SIZE, stillLife } from '../support/scenes.js'
import { callsDuring, passesOf } from '../support/spies.js'

it.each([
  ['keepLook', () => ({ ...presets.keepLook, gameCurve: 6 })],
  [
    'a trail and a kept mask',
    () => ({ ...presets.humanEye, glare: { trail: 1 }, mask: { refreshInterval: 5 } }),
  ],
  ['sceneStatistics', (world) => ({ metering: { key: 0.18, source: sceneStatistics(world) } })],
])('compileAsync() in mid-adaptation changes no pixel and no statistic, with %s', async (_, optionsFor) => {
  const runs = []
  for (const compiles of [false, true]) {
    const setup = stillLife()
    const panel = setup.scene.children.at(-1)
    const rig = new Rig(SIZE, optionsFor(setup), setup)
    rig.renderer.toneMappingExposure = rig.effect.output === 'scene' ? 2 : 1
    const run = []
    for (let frame = 0; frame < 6; frame++) {
      panel.visible = frame > 0
      panel.position.x -= 0.4
      const picture = rig.frame()
      if (compiles) await rig.effect.compileAsync(rig.renderer)
      run.push([[...picture.data].join(), await rig.effect.readStatistics()])
    }
    runs.push(run)
  }
  expect(runs[1].map(([pixels], i) => pixels === runs[0][i][0])).not.toContain(false)
  expect(runs[1].map(([, statistics]) => statistics)).toEqual(runs[0].map(([, statistics]) => statistics))
})

it('compileAsync() during play changes nothing on WebGPU either', async () => {
  const runs = []
  for (const compiles of [false, true]) {
    const setup = imageScene(scaled(room(96, 64), 1 / 64))
    const rig = new NodeRig(await createNodeRenderer('WebGPU', 96, 64), setup)
    await rig.frame()
    setup.scene.children[0].material = imageScene(room(96, 64)).scene.children[0].material
    await rig.frame()
    if (compiles) await rig.node.compileAsync(rig.renderer)
    runs.push([await rig.node.readStatistics(), await rig.frame()])
    rig.renderer.dispose()
  }
  expect(runs[1][0]).toEqual(runs[0][0])
  expect(largestGap(runs[0][1], runs[1][1])).toBe(0)
})

it('builds the shaders for a multisampled scene ahead of the first frame', async () => {
  const rig = new Rig(SIZE, {}, { ...stillLife(), composer: { multisampling: 4 } })
  rig.composer.passes[1].enabled = false
  rig.composer.render()
  rig.composer.passes[1].enabled = true
  await rig.effect.compileAsync(rig.renderer)
  expect(callsDuring(rig.renderer, () => rig.composer.render(), ['linkProgram'])).toEqual([])
})

it('fades between two zones with no jump, and compiles nothing after the first step', () => {
  const field = { ...presets.physical, luminanceScale: 1, highlights: 0, smoothEdges: true }
  const cellar = {
    ...presets.humanEye,
    ...presets.physical,
    glare: { trail: 0.2 },
    shadows: 2,
    exposure: 1,
    smoothEdges: true,
    metering: { minEV100: 2 },
  }
  const rig = new Rig(room(), {}, { composer: { multisampling: 4 } })
  const ends = [field, cellar].map((options) => rig.with(options))
  let last = rig.with(mixOptions(field, cellar, 0))
  expect(largestGap(last, ends[0])).toBeLessThanOrEqual(1)
  const fade = () => {
    for (let step = 1; step <= 50; step++) {
      rig.effect.setOptions(mixOptions(field, cellar, step / 50))
      const picture = rig.frame(0.05)
      expect(shareOff(picture, last, 12), `step ${step}`).toBe(0)
      last = picture
    }
  }
  expect(callsDuring(rig.renderer, fade, ['linkProgram'])).toEqual([])
  expect(largestGap(rig.run(20, 1), ends[1])).toBeLessThanOrEqual(1)
  expect(shareOff(ends[0], ends[1], 12)).toBeGreaterThan(0.3)
})

it('draws the default in 13 passes before the composite, and the eye in 24', () => {
  expect([{}, presets.humanEye].map((options) => passesOf(new Rig(room(), options)).length)).toEqual([13, 24])
})

describe("mode: 'approximate'", () => {
  it.each([
    ...OPERATORS.map(([name, create]) => [name, { ...OWN, operator: create() }]),
    ['paper', presets.paper],
  ])('is %s with nothing marked, and draws no mask and clears no full-size target', async (_, options) => {
    const rig = new Rig(arcade())
    const unmarked = rig.with({ ...options, mask: { threshold: 1e9, unmarked: 'approximate' } })
    const [local, global] = ['local', 'global'].map((mode) => rig.with({ ...options, mode }))
    const picture = rig.with({ ...options, mode: 'approximate' })
    expect(largestGap(picture, unmarked)).toBeLessThanOrEqual(1)
    expect(ssim(picture, local)).toBeGreaterThan(ssim(global, local))
    expect((await rig.effect.readStatistics()).maskCoverage).toBe(0)

    const cleared = []
    const { clearBufferfv } = rig.renderer.getContext()
    rig.renderer.getContext().clearBufferfv = function (...args) {
      cleared.push(rig.renderer.getRenderTarget().width)
      clearBufferfv.apply(this, args)
    }
    const isMask = (name: string) => /Sobel|Mask|Mark/.test(name)
    expect([passesOf(rig).some(isMask), cleared.includes(400)]).toEqual([false, false])
    rig.effect.mode = 'selective'
    expect([passesOf(rig).some(isMask), cleared.includes(400)]).toEqual([true, true])
  })
})

it('tiled can be set apart from manual metering', () => {
  const rig = new Rig(arcade())
  const manual = { metering: { method: 'manual' } }
  expect(largestGap(rig.with({ ...manual, tiled: false }), rig.with(OWN))).toBeLessThanOrEqual(1)
  expect(largestGap(rig.with({ ...OWN, tiled: true }), rig.with(manual))).toBeLessThanOrEqual(1)
  expect(largestGap(rig.with(OWN), rig.with(manual))).toBeGreaterThan(5)
})
