import { describe, expect, it, vi } from 'vitest'
import { drago, presets, saliencyMask, sceneStatistics } from 'selective-tone-mapping'
import { room } from '../support/images.js'
import { largestGap, meanLevel, shareOff } from '../support/metrics.js'
import { OPERATORS } from '../support/options.js'
import { Rig } from '../support/Rig.js'
import { SIZE, stillLife } from '../support/scenes.js'
import { catchWarnings } from '../support/spies.js'

describe('sizes', () => {
  it.each(OPERATORS)('%s goes to 0×0, 1×1, 3×1000 and odd, and back', (_, create) => {
    const rig = new Rig(room(), { ...presets.humanEye, operator: create() })
    const first = rig.frame()
    const gl = rig.renderer.getContext()
    rig.composer.setSize(0, 0, false)
    rig.effect.update(rig.renderer, rig.composer.inputBuffer, 0.1)
    expect(gl.getError()).toBe(0)
    // The composer's own passes do raise errors on an empty buffer.
    rig.composer.render(0.1)
    while (gl.getError() !== 0);
    for (const size of [
      [1, 1],
      [3, 1000],
      [1000, 3],
      [77, 53],
    ])
      expect(meanLevel(rig.show(room(...size)).frame()), `${size}`).toBeGreaterThan(20)
    expect(largestGap(rig.show(room()).run(8, 1), first)).toBeLessThanOrEqual(1)
  })

  it('follow a pixel ratio that changes live', () => {
    const rig = new Rig(SIZE, {}, stillLife())
    rig.frame()
    for (const pixelRatio of [2, 1.5, 0.5, 3]) {
      rig.renderer.setPixelRatio(pixelRatio)
      rig.composer.setSize(SIZE.width, SIZE.height, false)
      const fresh = new Rig(
        { width: SIZE.width * pixelRatio, height: SIZE.height * pixelRatio },
        {},
        { ...stillLife(), pixelRatio },
      )
      expect(largestGap(rig.with({}), fresh.frame())).toBe(0)
    }
  })

  it("past the device's limit get an error, and the effect carries on afterwards", () => {
    const rig = new Rig(room())
    const first = rig.frame()
    const limit = rig.renderer.capabilities.maxTextureSize
    expect(() => rig.composer.setSize(limit + 1, 2, false)).toThrow(
      `limit of ${limit} pixels a side. Lower the size`,
    )
    expect(largestGap(rig.show(room()).frame(), first)).toBe(0)
  })
})

describe('a lost context', () => {
  const event = (rig: Rig, name: string) =>
    new Promise((resolve) =>
      rig.renderer.domElement.addEventListener(name, () => setTimeout(resolve), { once: true }),
    )

  it.each([true, false])('comes back by itself (frames drawn meanwhile: %s)', async (drawsMeanwhile) => {
    const setup = stillLife()
    const options = {
      ...presets.humanEye,
      glare: { trail: 1 },
      operator: drago(setup),
      mask: { refreshInterval: 50 },
      metering: { source: sceneStatistics(setup) },
    }
    const rig = new Rig(SIZE, options, setup)
    const first = rig.frame()
    const pending = expect(rig.effect.readStatistics()).rejects.toThrow('context was lost')
    rig.renderer.forceContextLoss()
    await Promise.all([event(rig, 'webglcontextlost'), pending])
    if (drawsMeanwhile) rig.composer.render(0.1)
    await expect(rig.effect.readStatistics()).rejects.toThrow('context was lost')
    rig.renderer.forceContextRestore()
    await event(rig, 'webglcontextrestored')
    rig.renderer.getContext().getError()
    expect(largestGap(rig.frame(), first)).toBe(0)
    expect((await rig.effect.readStatistics()).maskCoverage).toBeGreaterThan(0)
    rig.effect.setOptions({})
    rig.run(0.3)
    rig.effect.dispose()
  })
})

describe('a phone', () => {
  function hide(...names: string[]) {
    const { getExtension } = WebGL2RenderingContext.prototype
    vi.spyOn(WebGL2RenderingContext.prototype, 'getExtension').mockImplementation(function (name) {
      return names.includes(name) ? null : getExtension.call(this, name)
    })
  }
  const SETTINGS = [
    presets.humanEye,
    presets.paper,
    { mask: { source: saliencyMask(), thresholdType: 'percentile' } },
    ...OPERATORS.map(([, create]) => ({ operator: create(), mode: 'local' })),
  ]
  const pictures = () => {
    const rig = new Rig(room(96, 64))
    return SETTINGS.map((options) => rig.with(options))
  }
  let expected

  it.each([
    'EXT_color_buffer_float',
    'EXT_color_buffer_half_float',
    'OES_texture_float_linear',
    'EXT_float_blend',
  ])('without %s shows the same pictures', (name) => {
    catchWarnings()
    expected ??= pictures()
    hide(name)
    pictures().forEach((picture, i) =>
      expect(shareOff(picture, expected[i]), `settings ${i}`).toBeLessThan(0.002),
    )
  })

  it('with no float target gets an error', () => {
    catchWarnings()
    hide('EXT_color_buffer_float', 'EXT_color_buffer_half_float')
    const { effect, renderer, composer } = new Rig(room())
    expect(() => effect.update(renderer, composer.inputBuffer, 0)).toThrow(
      /neither EXT_color_buffer_float nor.*Fall back/,
    )
  })

  it('gets high precision in every shader, even when the renderer asks for less', () => {
    const sources = vi.spyOn(WebGL2RenderingContext.prototype, 'shaderSource')
    new Rig(room(), presets.humanEye, { renderer: { precision: 'mediump' } }).frame()
    const ours = sources.mock.calls.map(([, source]) => source).filter((source) => source.includes('65504'))
    expect(ours.length).toBeGreaterThan(10)
    for (const source of ours) {
      const before = source.slice(0, source.indexOf('65504'))
      for (const type of ['float', 'int', 'sampler2D'])
        expect([...before.matchAll(new RegExp(`precision (\\w+) ${type};`, 'g'))].at(-1)[1]).toBe('highp')
    }
  })
})
