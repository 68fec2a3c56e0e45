// Effects that are merged ahead in the same EffectPass, beside the same in a pass of their own.
import * as post from 'postprocessing'
import { localExposure, presets } from 'selective-tone-mapping'
import { PerspectiveCamera } from 'three'
import { describe, expect, it } from 'vitest'
import { arcade, paint, rowOf, scaled } from '../support/images.js'
import { largestGap, meanLevel } from '../support/metrics.js'
import { Rig } from '../support/Rig.js'
import { catchWarnings } from '../support/spies.js'

const facade = paint(256, 128, (x, y) => (y < 30 ? 0.1 : (x >> 3) % 2 ? 5 : 2))
const custom = (name: string, color: string) =>
  new post.Effect(
    name,
    `void mainImage(const in vec4 inputColor, const in vec2 uv, out vec4 outputColor) { outputColor = ${color}; }`,
  )

function rigFor(create, merged: boolean, composer = {}) {
  const aces = new post.ToneMappingEffect({ mode: post.ToneMappingMode.ACES_FILMIC })
  const groups = (effect) => (merged ? [[create(), effect, aces]] : [[create()], [effect, aces]])
  const passes = (effect) =>
    groups(effect).map((effects) => new post.EffectPass(new PerspectiveCamera(), ...effects))
  return new Rig(facade, presets.keepLook, { passes, composer })
}
const largestStep = (row: number[]) =>
  Math.max(...row.slice(20, -20).map((level, x) => Math.abs(level - row[x + 19])))
const depthOfField = () =>
  new post.DepthOfFieldEffect(new PerspectiveCamera(), { focusDistance: 100, focusRange: 1, bokehScale: 6 })

it.each([
  ['depth of field', depthOfField],
  ['a shift', () => custom('Shift', '0.5 * (inputColor + texture2D(inputBuffer, uv + 5.0 * texelSize))')],
])('%s is not sharpened again, and gets no warning', (_, create) => {
  const warnings = catchWarnings()
  const [merged, apart] = [true, false].map((isMerged) => rigFor(create, isMerged).frame())
  expect(largestStep(rowOf(merged, 80))).toBeLessThanOrEqual(largestStep(rowOf(apart, 80)) + 3)
  expect(warnings()).toEqual([])
})

it.each([
  ['HueSaturationEffect', () => new post.HueSaturationEffect()],
  ['LUT3DEffect', () => new post.LUT3DEffect(post.LookupTexture.createNeutral(4).convertToUint8())],
  ['Clamp', () => custom('Clamp', 'clamp(inputColor, 0.0, 1.0)')],
])('%s clips the light, and is named once with the cure', (name, create) => {
  const warnings = catchWarnings()
  rigFor(create, false).run(0.3)
  expect(warnings()).toEqual([])
  rigFor(create, true).run(0.3)
  expect(warnings()).toEqual([
    expect.stringMatching(new RegExp(`${name} is merged ahead.*earlier EffectPass`)),
  ])
})

it('with MSAA, says that a blur keeps edges from being smoothed, and nothing of bloom or a vignette', () => {
  const warnings = catchWarnings()
  for (const create of [() => new post.BloomEffect(), () => new post.VignetteEffect()])
    rigFor(create, true, { multisampling: 4 }).frame()
  expect(warnings()).toEqual([])
  rigFor(depthOfField, true, { multisampling: 4 }).run(0.3)
  expect(warnings()).toEqual([expect.stringContaining('bright edges are not smoothed')])
})

describe.each([
  ['keepLook', presets.keepLook],
  ['localExposure()', { operator: localExposure() }],
  ['the paper', presets.paper],
])('under %s', (_, options) => {
  function fading(color: string) {
    const gain = { value: 1 }
    const code = `uniform float gain; void mainImage(const in vec4 inputColor, const in vec2 uv, out vec4 outputColor) { outputColor = vec4(gain * ${color}.rgb, 1.0); }`
    const fade = new post.Effect('Fade', code, { uniforms: new Map([['gain', gain]]) })
    const curve = options.output
      ? [new post.ToneMappingEffect({ mode: post.ToneMappingMode.ACES_FILMIC })]
      : []
    const rig = new Rig(arcade(), options, {
      passes: (effect, camera) => [new post.EffectPass(camera, fade, effect, ...curve)],
    })
    return (value: number) => Object.assign(gain, { value }) && rig.frame(0)
  }

  it('a merged fade moves no pixel by a jump, whether or not it could blur', () => {
    for (const color of ['inputColor', 'texture2D(inputBuffer, uv)']) {
      const at = fading(color)
      for (const gain of [1, 0.991, 0.9, 0.76, 0.5])
        expect(largestGap(at(gain), at(gain - 0.002)), `${color} at ${gain}`).toBeLessThanOrEqual(3)
    }
  })
})

it('a merged gain keeps the local contrast of the pass, and edges are still smoothed', () => {
  const warnings = catchWarnings()
  const rig = rigFor(() => custom('Half', 'vec4(0.5 * inputColor.rgb, 1.0)'), true, { multisampling: 4 })
  const local = meanLevel(rig.frame())
  // Taken for a blur, the halved pixels would all count as darker than their region.
  expect(meanLevel(rig.with({ ...presets.keepLook, mode: 'global' })) - local).toBeLessThan(10)
  expect(warnings()).toEqual([])
})

describe('a ToneMappingEffect in a later pass', () => {
  const withCurve = (options, mode, isLater: boolean) => {
    const curve = new post.ToneMappingEffect({ mode })
    const groups = (effect) => (isLater ? [[effect], [curve]] : [[effect, curve]])
    return new Rig(scaled(arcade(), 0.7), options, {
      passes: (effect, camera) => groups(effect).map((group) => new post.EffectPass(camera, ...group)),
    })
  }

  it('is found as the curve from the first frame, and the composer is left as it was', () => {
    const [warnings, { render }] = [catchWarnings(), post.EffectComposer.prototype]
    const [later, merged] = [true, false].map((isLater) =>
      withCurve(presets.keepLook, post.ToneMappingMode.AGX, isLater).frame(),
    )
    expect(largestGap(later, merged)).toBeLessThanOrEqual(1)
    expect(warnings()).toEqual([])
    expect(post.EffectComposer.prototype.render).toBe(render)
  })

  it.each([true, false])('or in the same one (later: %s) is named once, after display output', (isLater) => {
    const warnings = catchWarnings()
    withCurve({}, post.ToneMappingMode.ACES_FILMIC, isLater).run(0.3)
    expect(warnings()).toEqual([expect.stringContaining('tone-mapped a second time')])
  })
})
