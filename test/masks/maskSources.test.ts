import { DataTexture, Group } from 'three'
import { describe, expect, it } from 'vitest'
import {
  combinedMask,
  customMask,
  saliencyMask,
  sobelMask,
  taskMask,
  textureMask,
} from 'selective-tone-mapping'
import { flat, halfTexture, noise, paint, pixelOf, room } from '../support/images.js'
import { largestGap, meanLevel } from '../support/metrics.js'
import { OPERATORS } from '../support/options.js'
import { Rig, shareRenderers } from '../support/Rig.js'
import { card, glowing, sceneOf, SIZE, stillLife } from '../support/scenes.js'
import { catchWarnings } from '../support/spies.js'

shareRenderers()

/** Whether each of some points is marked. */
function marks(rig: Rig, source, points: number[][]) {
  const picture = rig.with({ debug: 'mask', mask: { source } })
  return points.map(([x, y]) => pixelOf(picture, x, y)[0] > 127)
}

/** Red on the left half, and green on the lower half. */
const quadrants = () =>
  Object.assign(
    new DataTexture(new Uint8Array([255, 255, 0, 0, 0, 255, 0, 0, 255, 0, 0, 0, 0, 0, 0, 0]), 2, 2),
    { needsUpdate: true },
  )
const CORNERS = [
  [10, 10],
  [80, 10],
  [10, 50],
  [80, 50],
]

describe('saliencyMask', () => {
  /** A field of 8×6 bars, one of which may differ. */
  const field = (barAt) =>
    paint(256, 192, (x, y) => {
      const { color = 0.6, upright = true } = x >> 5 === 5 && y >> 5 === 2 ? barAt.odd : barAt.rest
      const [across, along] = upright ? [x, y] : [y, x]
      return Math.abs((across % 32) - 15.5) < 3 && Math.abs((along % 32) - 15.5) < 10 ? color : 0.1
    })

  it.each([
    ['intensity', { odd: { color: 6 }, rest: { color: 0.2 } }],
    ['colour', { odd: { color: [0.8, 0.1, 0.1] }, rest: { color: 0.33 } }],
    ['orientation', { odd: { upright: false }, rest: {} }],
  ])('finds the one bar that differs in %s', (_, bars) => {
    const picture = new Rig(field(bars), {
      debug: 'mask',
      mask: { source: saliencyMask(), thresholdType: 'relative', threshold: 0.9 },
    }).frame()
    const marked = Array.from({ length: 256 * 192 }, (_, i) => [i % 256, i >> 8]).filter(
      ([x, y]) => pixelOf(picture, x, y)[0] > 0,
    )
    expect(marked.length).toBeGreaterThan(0)
    expect(marked.filter(([x, y]) => Math.hypot(x - 176, y - 80) > 20)).toEqual([])
  })

  it('marks a lone object by its own threshold, and nothing on a flat frame', () => {
    const rig = new Rig(paint(96, 64, (x, y) => (Math.hypot(x - 10, y - 10) < 6 ? [2, 0.1, 0.1] : 0.1)))
    expect(marks(rig, saliencyMask(), CORNERS)).toEqual([true, false, false, false])
    expect(meanLevel(rig.show(flat(1)).frame())).toBe(0)
  })
})

describe('taskMask', () => {
  it.each([{}, { reversedDepthBuffer: true }, { logarithmicDepthBuffer: true }])(
    'marks the unhidden pixels of chosen objects and layers, with %o',
    (renderer) => {
      const material = glowing(1)
      const [left, right] = [card(material, 3, 4, -1.5), card(material, 3, 4, 1.5)]
      const group = new Group().add(left)
      const glass = card(Object.assign(glowing(1), { transparent: true, opacity: 0.2 }), 9, 9, 0, 0, 2)
      const setup = sceneOf([group, right, card(material, 6, 2, 0, 1, 1), glass])
      const rig = new Rig(SIZE, {}, { ...setup, renderer })
      right.layers.enable(7)
      expect(marks(rig, taskMask({ ...setup, objects: [group] }), CORNERS)).toEqual([
        true,
        false,
        false,
        false,
      ])
      expect(marks(rig, taskMask({ ...setup, layer: 7 }), CORNERS)).toEqual([false, true, false, false])
      expect(left.material).toBe(material)
    },
  )

  it('marks nothing, with one warning, when given no scene', () => {
    const warnings = catchWarnings()
    expect(meanLevel(new Rig(room(), { debug: 'mask', mask: { source: taskMask() } }).run(0.3))).toBe(0)
    expect(warnings()).toEqual([expect.stringContaining('{ scene, camera }')])
  })
})

it('textureMask reads the channel asked for, and combinedMask joins sources', () => {
  const rig = new Rig(flat(1, 91, 61))
  const sources = ['r', 'g'].map((channel) => textureMask({ texture: quadrants(), channel }))
  expect(marks(rig, sources[0], CORNERS)).toEqual([true, false, true, false])
  expect(marks(rig, sources[1], CORNERS)).toEqual([true, true, false, false])
  expect(marks(rig, combinedMask({ sources }), CORNERS)).toEqual([true, true, true, false])
  const both = combinedMask({ sources, combine: 'intersection' })
  expect(marks(rig, both, CORNERS)).toEqual([true, false, false, false])
  const upperRight = customMask({ importance: 'float importance(vec2 uv) { return min(uv.x, uv.y); }' })
  expect(marks(rig, combinedMask({ sources: [sobelMask(), both, upperRight] }), CORNERS)).toEqual([
    true,
    false,
    false,
    true,
  ])
  for (const empty of [textureMask({ channel: 'a' }), combinedMask(), customMask()])
    expect(marks(rig, empty, CORNERS)).not.toContain(true)
})

it('customMask sees the colour and luminance of its neighbours', () => {
  const rig = new Rig(paint(96, 64, (x, y) => [Number(x < 48), 4 * Number(y < 32), 0]))
  const source = (expression: string) =>
    customMask({ importance: `float importance(vec2 uv) { return ${expression}; }` })
  expect(marks(rig, source('colorAt(vec2(0.0)).r'), CORNERS)).toEqual([true, false, true, false])
  expect(marks(rig, source('luminanceAt(vec2(0.0, -30.0))'), CORNERS)).not.toContain(false)
})

it.each(OPERATORS)('every source steers %s', async (_, create) => {
  const setup = stillLife()
  // Only a highlight with texture has detail to put back.
  setup.scene.children[4].material.map = halfTexture(paint(16, 16, (x, y) => 0.1 + 0.1 * noise(x, y)))
  const rig = new Rig(SIZE, {}, setup)
  const frameWith = (mask) => rig.with({ operator: create(), mask: { ...mask, unmarked: 'own' } })
  const unmarked = frameWith({ threshold: 1e9 })
  for (const source of [
    sobelMask(),
    saliencyMask({ threshold: 0.15 }),
    taskMask({ ...setup, objects: setup.scene.children }),
    textureMask({ texture: Object.assign(quadrants(), { flipY: true }), channel: 'g' }),
  ]) {
    expect(largestGap(frameWith({ source }), unmarked), source.name).toBeGreaterThan(1)
    expect((await rig.effect.readStatistics()).maskCoverage).toSatisfy((share) => share > 0 && share < 0.9)
  }
})
