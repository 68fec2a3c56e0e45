import { localExposure, presets } from 'selective-tone-mapping'
import { SelectiveAshikhminPass } from 'selective-tone-mapping/pass'
import { DataTexture, FloatType, NoToneMapping, WebGLRenderTarget } from 'three'
import { expect, it } from 'vitest'
import { flat, paint, pixelOf, room } from '../support/images.js'
import { mapper, OWN } from '../support/mappers.js'
import { largestGap } from '../support/metrics.js'
import { createRenderer, ImageScene, shareRenderers } from '../support/Rig.js'

shareRenderers()

/** Linear sRGB of a light of luminance 0.4, from its CIE xy. */
function lightOf(x: number, y: number) {
  const [X, Z] = [x / y, (1 - x - y) / y]
  return [
    3.2406 * X - 1.5372 - 0.4986 * Z,
    -0.9689 * X + 1.8758 + 0.0415 * Z,
    0.0557 * X - 0.204 + 1.057 * Z,
  ].map((value) => 0.4 * value)
}

it.each([
  ['a lamp', 3200, lightOf(0.4234, 0.399)],
  ["the CIE's illuminant A", 2856, lightOf(0.44757, 0.40745)],
  ['D50', 5003, lightOf(0.34567, 0.3585)],
  ['D75', 7504, lightOf(0.29902, 0.31485)],
])('a white shirt under %s shows neutral at %i K, as light as under white light', (_, temperature, light) => {
  for (const more of [{}, { operator: localExposure() }]) {
    const balanced = mapper({ ...OWN, ...more, whiteBalance: { temperature } })(flat(light))
    expect(largestGap(balanced, mapper({ ...OWN, ...more })(flat(0.4)))).toBeLessThanOrEqual(2)
  }
})

it('starts from no change, takes out green with a tint, and leaves bypassed colours', () => {
  expect(
    largestGap(mapper({ whiteBalance: { temperature: 6499 } })(room()), mapper()(room())),
  ).toBeLessThanOrEqual(1)
  const [red, green] = pixelOf(mapper({ ...OWN, whiteBalance: { tint: 0.5 } })(flat(0.3)), 9, 9)
  expect(red - green).toBeGreaterThan(8)
  const bypass = Object.assign(new DataTexture(new Uint8Array(4).fill(255), 1, 1), { needsUpdate: true })
  expect(
    largestGap(mapper({ bypass, whiteBalance: { temperature: 2000 } })(room()), mapper({ bypass })(room())),
  ).toBe(0)
})

it('a ceiling keeps hue, also past the largest half float, and leaves what is under it', () => {
  const renderer = createRenderer(2, 1)
  const scene = new ImageScene(paint(2, 1, (x) => (x ? [40_000, 20_000, 5000] : [2, 1, 0.5])))
  const [input, output] = [0, 1].map(() => new WebGLRenderTarget(2, 1, { type: FloatType }))
  renderer.setRenderTarget(input)
  renderer.render(scene, scene.camera)
  const options = { ...presets.keepLook, gameCurve: NoToneMapping, highlights: 0, exposure: 3, ceiling: 64 }
  new SelectiveAshikhminPass(options).render(renderer, output, input, 0)
  const values = new Float32Array(8)
  renderer.readRenderTargetPixels(output, 0, 0, 2, 1, values)
  expect([...values]).toEqual([16, 8, 4, 1, 64, 32, 8, 1].map((value) => expect.closeTo(value, 0)))
})
