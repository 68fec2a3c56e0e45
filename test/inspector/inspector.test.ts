import { EffectPass, ToneMappingEffect, ToneMappingMode } from 'postprocessing'
import { presets, reinhard } from 'selective-tone-mapping'
import { createInspector } from 'selective-tone-mapping/inspector'
import { SelectiveToneMappingPass } from 'selective-tone-mapping/pass'
import { ACESFilmicToneMapping, HalfFloatType } from 'three'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { userEvent } from 'vitest/browser'
import { filmCurve } from '../support/filmCurves.js'
import { arcade, flat, room, scaled } from '../support/images.js'
import { largestGap, meanLevel, shareOff } from '../support/metrics.js'
import { createNodeRenderer, imageScene, NodeRig } from '../support/NodeRig.js'
import { inspect } from '../support/panel.js'
import { createRenderer, ImageScene, readCanvas, Rig } from '../support/Rig.js'
import { callsDuring, catchWarnings } from '../support/spies.js'

const image = arcade(192, 256)
const withAces = (shown, options = presets.keepLook, composer = {}) =>
  new Rig(shown, options, {
    composer,
    passes: (effect, camera) => [
      new EffectPass(camera, effect, new ToneMappingEffect({ mode: ToneMappingMode.ACES_FILMIC })),
    ],
  })
const inPanel = { parent: document.body }

/** Each shows the image under keepLook and ACES, and gives the effect and a way to draw. */
const HOSTS = {
  postprocessing() {
    const rig = withAces(image)
    return [rig.effect, () => rig.frame()]
  },
  'setEffects()'() {
    const [scene, pass] = [new ImageScene(image), new SelectiveToneMappingPass(presets.keepLook)]
    const renderer = createRenderer(image.width, image.height, { outputBufferType: HalfFloatType })
    renderer.toneMapping = ACESFilmicToneMapping
    renderer.setEffects([pass])
    return [pass, () => renderer.render(scene, scene.camera) ?? readCanvas(renderer)]
  },
  async WebGPU() {
    const renderer = await createNodeRenderer('WebGPU', image.width, image.height)
    onTestFinished(() => renderer.dispose())
    renderer.toneMapping = ACESFilmicToneMapping
    const rig = new NodeRig(renderer, imageScene(image), presets.keepLook)
    return [rig.node, () => rig.frame()]
  },
}

it.each(Object.keys(HOSTS))(
  'on %s it changes no pixel, tunes, and shows the game alone while held',
  async (name) => {
    const [effect, frame] = await HOSTS[name]()
    const before = await frame()
    const panel = inspect(effect, inPanel)
    await frame()
    await panel.says(/\d% of the frame is overexposed[^]*Curve: ACES/)
    expect(largestGap(await frame(), before)).toBe(0)

    const alone = filmCurve(ACESFilmicToneMapping)(image)
    expect(shareOff(before, alone, 8)).toBeGreaterThan(0.05)
    panel.button('Hold').dispatchEvent(new PointerEvent('pointerdown'))
    expect(largestGap(await frame(), alone)).toBeLessThanOrEqual(2)
    expect(effect.getOptions()).toEqual(presets.keepLook)
    panel.button('Hold').dispatchEvent(new PointerEvent('pointerup'))
    expect(largestGap(await frame(), before)).toBeLessThanOrEqual(1)

    panel.type('exposure', 1)
    expect(effect.exposure).toBe(1)
    expect(meanLevel(await frame())).toBeGreaterThan(meanLevel(before) + 10)
  },
)

it('leaves nothing behind, even while it is held, and waits for the GPU in no frame', async () => {
  const rig = withAces(image)
  const before = rig.frame()
  const [children, sheets] = [document.body.childElementCount, document.styleSheets.length]
  const panel = inspect(rig.effect, inPanel)
  await panel.says('Metered light')
  expect(callsDuring(rig.renderer, () => rig.composer.render())).toEqual([])
  panel.button('Hold').dispatchEvent(new PointerEvent('pointerdown'))
  panel.dispose()
  const reads = vi.spyOn(rig.effect, 'readStatistics')
  await new Promise((resolve) => setTimeout(resolve, 500))
  expect(reads).not.toHaveBeenCalled()
  expect([document.body.childElementCount, document.styleSheets.length]).toEqual([children, sheets])
  expect(largestGap(rig.frame(), before)).toBe(0)
})

it('refuses what is no effect, with the cure', () => {
  expect(() => createInspector(null)).toThrow(/takes the effect, the pass or the node/)
})

it('tries a route with one click, and puts back what it replaced with another', () => {
  const rig = withAces(scaled(room(), 1 / 16), { ...presets.keepLook, highlights: 1.5 })
  const [before, options] = [rig.frame(), rig.effect.getOptions()]
  const panel = inspect(rig.effect, inPanel)
  for (const route of ['keepCurve', 'shadows', 'the eye']) {
    panel.button(route).click()
    expect(panel.button(route).ariaPressed, route).toBe('true')
    expect(largestGap(rig.run(5, 2), before), route).toBeGreaterThan(8)
    panel.button(route).click()
    expect(rig.effect.getOptions(), route).toEqual(options)
  }
  const own = new Rig(room())
  own.frame()
  expect(inspect(own.effect, inPanel).button('keepCurve')).toMatchObject({ disabled: true, title: /curve/ })
})

describe('the sum of readStatistics()', () => {
  it.each([
    [null, { exposure: 0.5, metering: { compensation: [[1, 0.5]] } }],
    ['maxExposure', { metering: { maxExposure: 0.5 } }],
    ['minExposure', { metering: { minExposure: 9 } }],
    ['minEV100', { ...presets.physical, metering: { minEV100: 12 } }],
    ['maxEV100', { ...presets.physical, metering: { maxEV100: -12 } }],
    ['camera', { metering: { camera: {} } }],
  ])('adds up, and names the limit %s', async (limit, options) => {
    const rig = new Rig(scaled(room(), 1 / 16), options)
    rig.frame()
    const read = await rig.effect.readStatistics()
    expect(read.limit).toBe(limit)
    expect(Math.abs(read.limitStops) > 0.1).toBe(limit !== null)
    expect(read.easing).toBeCloseTo(0, 2)
    expect(read.correction + read.compensation + read.limitStops).toBeCloseTo(read.exposure, 2)
  })

  it('tells what is still easing, and where the light lies', async () => {
    const rig = new Rig(flat(100), { ...presets.physical, luminanceScale: 1 })
    rig.frame()
    rig.show(flat(1)).frame(0)
    const { easing, meteredEV100, histogram } = await rig.effect.readStatistics()
    expect(easing).toBeLessThan(-4)
    expect(meteredEV100).toBeCloseTo(3, 1)
    const meanBin = histogram.shares.reduce((sum, share, bin) => sum + share * bin, 0)
    expect(histogram.firstEV100 + meanBin / histogram.binsAStop).toBeCloseTo(3, 1)
  })
})

it('says what there is to gain, and shows the warnings and the MSAA', async () => {
  catchWarnings()
  const rig = withAces(flat(0.2), presets.keepLook, { multisampling: 4 })
  const panel = inspect(rig.effect, inPanel)
  await panel.says('Waiting for the first frame')
  rig.frame()
  await panel.says(/nothing to gain in this view[^]*MSAA: 4 samples/)
  rig.show(flat(0.004)).frame()
  await panel.says('100% of the frame is too dark to see. Try keepCurve')
  rig.with({})
  await panel.says(/Warning: .*tone-mapped a second time/)
})

it("follows the game's changes, tunes its overrides, and has a legend for each view", async () => {
  const { effect } = new Rig(room())
  const panel = inspect(effect, inPanel)
  effect.highlights = 1.25
  const cellar = effect.addOverride({ saturation: 0.5 })
  cellar.weight = 0.25
  await panel.says('1. At 0.25: saturation')
  expect(panel.field('highlights').value).toBe('1.25')
  panel.type('weight', 0.75)
  panel.type('saturation', 0.1)
  expect([cellar.weight, effect.saturation]).toEqual([0.75, 1])
  panel.button('Copy this override').click()
  expect(panel.all('textarea')[0].value).toBe('effect.addOverride({\n  saturation: 0.1,\n})')
  cellar.remove()
  await expect.poll(() => panel.root.textContent).not.toContain('At 0.75')
  panel.type('debug', 'stops')
  expect(panel.all('.swatches span').map((swatch) => swatch.textContent)).toContain('+6')
  panel.type('highlights', 7)
  await panel.says('highlights must be a number from 0 to 2')
  expect(panel.field('highlights').value).toBe('1.25')
})

describe('pasted text', () => {
  function paste(panel, text: string) {
    panel.all('textarea')[0].value = text
    panel.button('Apply').click()
  }
  const tuned = {
    exposure: -0.5,
    glare: { trail: 1 },
    metering: { weights: 'center', compensation: [[1, 2]] },
  }

  it.each(['Copy as code', 'Copy as JSON'])(
    'from %s gives the same options, and keeps the operator',
    (label) => {
      const from = inspect(new Rig(room(), { ...tuned, operator: reinhard() }).effect, inPanel)
      from.button(label).click()
      const { effect } = new Rig(room(), { saturation: 2, operator: reinhard() })
      paste(inspect(effect, inPanel), `\uFEFF${from.all('textarea')[0].value.replaceAll('\n', '\r\n')}\r\n`)
      expect(effect.getOptions()).toEqual({ ...tuned, operator: reinhard() })
    },
  )

  it.each([
    ['', /not a set of options/],
    ['{ exposure: (window.wasRun = 1) }', /not a set of options/],
    ['[]', /must be an object/],
    ['null', /must be an object/],
    ['{ "exposure": 99 }', /exposure must be a number/],
    ['{ "__proto__": { "exposure": 1 } }', /__proto__/],
    ['{ "<img src=x>": 1 }', /<img src=x>/],
  ])('%j gets the usual error as text, and the old values stay', (text, cause) => {
    const { effect } = new Rig(room(), tuned)
    const panel = inspect(effect, inPanel)
    paste(panel, text)
    expect(panel.all('[role=alert]')[0].textContent).toMatch(cause)
    expect([effect.getOptions(), panel.all('img'), window.wasRun]).toEqual([tuned, [], undefined])
  })
})

it("keeps its keys and clicks from the game, and the game's styles from itself", async () => {
  const { effect } = new Rig(room())
  const panel = inspect(effect, inPanel)
  const heights = () => [panel.element, panel.button('shadows')].map((part) => part.offsetHeight)
  const before = heights()
  const style = Object.assign(document.createElement('style'), {
    textContent: 'div, button { font-size: 60px; padding: 30px; line-height: 4 }',
  })
  onTestFinished(() => style.remove())
  document.head.append(style)
  expect(heights()).toEqual(before)

  const heard = []
  const listening = new AbortController()
  onTestFinished(() => listening.abort())
  for (const type of ['keydown', 'keyup', 'pointerdown', 'pointerup', 'mousedown', 'click'])
    window.addEventListener(type, () => heard.push(type), { signal: listening.signal })
  await userEvent.click(panel.button('shadows'))
  panel.field('exposure', '[type=range]').focus()
  await userEvent.keyboard('{ArrowRight}w')
  expect([effect.shadows, effect.exposure > 0, heard]).toEqual([2, true, []])
})
