// Effects that are merged ahead in the same EffectPass, beside the same in a pass of their own.
import * as post from 'postprocessing'
import { presets } from 'selective-tone-mapping'
import { PerspectiveCamera } from 'three'
import { expect, it } from 'vitest'
import { paint, rowOf } from '../support/images.js'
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
