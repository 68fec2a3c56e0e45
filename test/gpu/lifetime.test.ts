import { EffectPass } from 'postprocessing'
import { HalfFloatType, WebGLRenderTarget } from 'three'
import { expect, it } from 'vitest'
import {
  drago,
  presets,
  saliencyMask,
  sceneStatistics,
  SelectiveAshikhminEffect,
  taskMask,
} from 'selective-tone-mapping'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import { flat, noise, room, scaled } from '../support/images.js'
import { watchMemory } from '../support/memory.js'
import { largestGap } from '../support/metrics.js'
import { MODES, OPERATORS } from '../support/options.js'
import { Rig } from '../support/Rig.js'
import { SIZE, stillLife } from '../support/scenes.js'
import { callsDuring, heldBy } from '../support/spies.js'
import { expectStandInsToLast } from '../support/standIns.js'

it('returns all it took after 100 cycles of create, render and dispose, and leaves another effect alone', () => {
  const rig = new Rig(room(32, 24), presets.humanEye)
  const { renderer, composer, images } = rig
  const output = new WebGLRenderTarget(32, 24, { type: HalfFloatType })
  renderer.initRenderTarget(output)
  // One cycle first, so that the composer's second buffer and the shaders of the others exist.
  const kept = new SelectiveAshikhminPass()
  const cycle = (i: number) => {
    const pass = new EffectPass(images.camera, new SelectiveAshikhminEffect({ glare: i % 2 === 0 }))
    pass.initialize(renderer, true, HalfFloatType)
    pass.render(renderer, composer.inputBuffer, output, 0.1)
    // EffectPass.dispose() frees its effects too.
    pass.dispose()
    const other = new SelectiveAshikhminPass()
    other.render(renderer, output, composer.inputBuffer, 0.1)
    other.dispose()
  }
  rig.frame()
  kept.render(renderer, output, composer.inputBuffer, 0.1)
  const first = rig.frame()
  const before = heldBy(renderer)
  for (let i = 0; i < 100; i++) cycle(i)
  expect(largestGap(rig.frame(), first)).toBe(0)
  expect(heldBy(renderer)).toEqual(before)
})

it('holds what it held before after 1,000 option changes, and nothing after dispose()', () => {
  const setup = stillLife()
  const rig = new Rig(SIZE, {}, setup)
  const { renderer, composer, effect } = rig
  const first = rig.frame()
  const before = heldBy(renderer)
  const choices = Object.entries({
    mode: MODES,
    exposure: [-1, 2],
    glare: [false, true, { trail: 1 }],
    acuity: [false, true],
    blueShift: [false, true],
    debug: ['none', 'mask'],
    operator: [...OPERATORS.map(([, create]) => create()), drago(setup)],
    mask: [
      { resolution: 1 / 2 },
      { feather: 8 },
      { source: saliencyMask() },
      { source: taskMask(setup) },
      { target: 'private' },
    ],
    metering: [{ source: sceneStatistics(setup) }, { source: null, method: 'extrema' }],
  })
  for (let i = 0; i < 1000; i++) {
    const [name, values] = choices[Math.floor(noise(i, 0) * choices.length)]
    effect[name] = values[Math.floor(noise(i, 1) * values.length)]
    if (i % 50 === 0) composer.render(0.1)
  }
  expect(largestGap(rig.with({}), first)).toBe(0)
  // The host's material keeps each variant of its shader until it is disposed.
  composer.passes[1].fullscreenMaterial.dispose()
  rig.frame()
  expect(heldBy(renderer)).toEqual(before)
  composer.dispose()
  // The scene's own three meshes remain.
  expect(heldBy(renderer)).toMatchObject({ geometries: 3, programs: 2 })
})

it('shares no state between renderers, even through one operator', () => {
  const options = { operator: drago(), ...presets.humanEye }
  const [steady, restless] = [new Rig(room(), options), new Rig(flat(900, 20, 30), options)]
  const first = steady.frame()
  restless.frame()
  restless.effect.glare.strength = 9
  restless.show(scaled(room(50, 9), 0.01)).frame()
  expect(largestGap(steady.frame(), first)).toBe(0)
  restless.composer.dispose()
  expect(largestGap(steady.frame(), first)).toBe(0)
})

it.each(OPERATORS)('%s allocates, compiles and reads back nothing in a steady frame', (_, create) => {
  const setup = stillLife()
  const options = {
    ...presets.humanEye,
    glare: { trail: 1 },
    operator: create(create === drago ? setup : {}),
    mask: { refreshInterval: 2, thresholdType: 'percentile' },
    metering: { source: sceneStatistics(setup) },
  }
  const { renderer, composer, effect } = new Rig(SIZE, options, setup)
  for (let i = 0; i < 3; i++) composer.render(0.1)
  const draw = () => {
    for (let i = 0; i < 7; i++) {
      effect.exposure = i / 3
      composer.render(0.1)
    }
  }
  expect(callsDuring(renderer, draw)).toEqual([])
})

it.each([
  [6, 'composer'],
  [10, 'private'],
])('keeps its own targets under %i bytes a pixel with a %s mask', (most, target) => {
  const rig = new Rig(flat(1, 4, 4), { mask: { target } })
  rig.composer.setSize(640, 360, false)
  rig.composer.passes[1].enabled = false
  rig.frame()
  const bytesHeld = watchMemory(rig.renderer.getContext())
  rig.composer.passes[1].enabled = true
  rig.frame()
  expect(bytesHeld() / (640 * 360)).toSatisfy((bytes) => bytes > 2 && bytes <= most)
})

it('keeps a stand-in while its object is out of view', async () => {
  const setup = stillLife()
  const rig = new Rig(SIZE, { operator: drago(setup) }, setup)
  await expectStandInsToLast(rig, setup, () => rig.renderer.info.programs.length)
})

it('makes no GL query in a steady frame, since WebKit waits for each', () => {
  const setup = stillLife()
  const rig = new Rig(SIZE, { ...presets.humanEye, metering: { source: sceneStatistics(setup) } }, setup)
  rig.run(0.3)
  const queries = Object.keys(WebGL2RenderingContext.prototype).filter(
    (name) => /^(is|get|check)[A-Z]/.test(name) && name !== 'isContextLost',
  )
  expect(queries).toContain('isEnabled')
  expect(callsDuring(rig.renderer, () => rig.composer.render(0.1), queries)).toEqual([])
})
