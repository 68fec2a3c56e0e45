import { CopyPass, EffectPass } from 'postprocessing'
import { presets, SelectiveAshikhminEffect } from 'selective-tone-mapping'
import { FloatType } from 'three'
import { describe, expect, it } from 'vitest'
import { paint, pixelOf, room } from '../support/images.js'
import { lumaOf } from '../support/metrics.js'
import { OPERATORS } from '../support/options.js'
import { Rig } from '../support/Rig.js'
import { callsDuring } from '../support/spies.js'

function floatRig(image, options) {
  const passes = (effect, camera) => [new EffectPass(camera, effect), new CopyPass()]
  const rig = new Rig(image, options, { passes, composer: { frameBufferType: FloatType } })
  const at = (headroom: number) => {
    const data = new Float32Array(image.data.length)
    rig.effect.headroom = headroom
    rig.frame()
    rig.renderer.readRenderTargetPixels(rig.composer.outputBuffer, 0, 0, image.width, image.height, data)
    return { ...image, data }
  }
  return { rig, at }
}
const peakOf = ({ data }) => data.reduce((most, value, i) => (i % 4 < 3 ? Math.max(most, value) : most), 0)

describe.each(OPERATORS)('with %s', (_, create) => {
  it('gives the room to highlights, and leaves shadows and mid-tones within 5%', () => {
    const { at } = floatRig(room(), { operator: create() })
    const standard = at(1)
    const before = lumaOf(standard).data
    expect(peakOf(standard)).toBeLessThanOrEqual(1)
    for (const headroom of [4, 16]) {
      const picture = at(headroom)
      const changed = lumaOf(picture).data.filter(
        (luma, i) => before[i] < 0.25 && Math.abs(luma / before[i] - 1) > 0.05,
      )
      expect(changed.length, `at ${headroom}`).toBe(0)
      expect(peakOf(picture)).toBeLessThan(headroom)
    }
    const window = (picture) => pixelOf(picture, 120, 80).slice(0, 3)
    const saturation = (color) => 1 - Math.min(...color) / Math.max(...color)
    expect(Math.max(...window(at(4)))).toBeGreaterThan(2.5)
    expect(saturation(window(at(4)))).toBeGreaterThan(saturation(window(standard)))
  })

  it('changes smoothly and with no compile, and keeps a ramp rising', () => {
    const ramp = paint(128, 1, (x) => 2 ** (x / 8 - 6))
    const { rig, at } = floatRig(ramp, { operator: create(), mode: 'global', metering: { method: 'manual' } })
    let last = lumaOf(at(1)).data
    const sweep = () => {
      for (let headroom = 1.02; headroom < 16; headroom *= headroom < 1.1 ? 1.02 : 1.25) {
        const row = lumaOf(at(headroom)).data
        expect(
          row.every((luma, x) => x === 0 || luma >= 0.999 * row[x - 1]),
          `at ${headroom}`,
        ).toBe(true)
        expect(Math.max(...row.map((luma, x) => luma / last[x]))).toBeLessThan(
          headroom < 1.13 ? 1.02 ** 2 : 1.25 ** 2,
        )
        last = row
      }
    }
    expect(callsDuring(rig.renderer, sweep, ['linkProgram'])).toEqual([])
  })
})

it('is refused by the published curves', () => {
  const effect = new SelectiveAshikhminEffect(presets.paper)
  expect(() => (effect.headroom = 2)).toThrow('cannot use headroom')
  expect(effect.headroom).toBe(1)
})
