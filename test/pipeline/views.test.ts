import { customMask, presets, SelectiveAshikhminEffect } from 'selective-tone-mapping'
import { expect, it } from 'vitest'
import { frameConfigurations, HALVES } from '../support/configurations.js'
import { arcade, flat, paint, pixelOf, room } from '../support/images.js'
import { largestGap } from '../support/metrics.js'
import { Rig, shareRenderers } from '../support/Rig.js'

shareRenderers()

const [WIDTH, HEIGHT] = [151, 117]
/** Uneven, with a corner that belongs to none. */
const RECTS = [
  [0, 0, 67, 117],
  [67, 0, 84, 50],
  [67, 50, 41, 67],
  [108, 50, 43, 30],
]
const VIEWS = RECTS.map(([x, y, width, height]) => ({
  x: x / WIDTH,
  y: y / HEIGHT,
  width: width / WIDTH,
  height: height / HEIGHT,
}))
const inside = ([left, bottom, width, height], x: number, y: number) =>
  x >= left && x < left + width && y >= bottom && y < bottom + height

function crop({ width, data }, [left, bottom, columns, rows]) {
  const cropped = new data.constructor(4 * columns * rows)
  for (let y = 0; y < rows; y++)
    cropped.set(
      data.subarray(4 * ((bottom + y) * width + left), 4 * ((bottom + y) * width + left + columns)),
      4 * y * columns,
    )
  return { width: columns, height: rows, data: cropped }
}

// These share a threshold, a compression or a texture over the whole frame by design.
const APART = frameConfigurations().filter(
  ([name]) => !/percentile|relative|keepLook|keepCurve|view|weights|bypass|global/.test(name),
)

it('lets nothing cross a border, with any operator, mask source or sub-effect', () => {
  const scene = room(WIDTH, HEIGHT)
  const rig = new Rig(scene)
  const lit = (rect) =>
    paint(WIDTH, HEIGHT, (x, y) => (inside(rect, x, y) ? pixelOf(scene, x, y) : (x + y) % 9 < 4 ? 3000 : 0.4))
  const images = RECTS.map(lit)
  for (const [name, options] of APART) {
    const settings = { ...options, views: VIEWS, metering: { method: 'manual' } }
    const plain = rig.show(scene).with(settings)
    RECTS.forEach((rect, i) =>
      expect(
        largestGap(crop(rig.show(images[i]).with(settings), rect), crop(plain, rect)),
        `${name}, view ${i}`,
      ).toBeLessThanOrEqual(1),
    )
  }
}, 300_000)

it.each([{}, presets.paper, presets.humanEye])(
  'maps each of two views as it would a frame of its own, with %j',
  (preset) => {
    const options = { ...preset, metering: { method: 'manual' } }
    const image = arcade(202, 150)
    const rig = new Rig(image)
    const both = rig.with({ ...options, views: HALVES })
    for (const rect of [
      [0, 0, 101, 150],
      [101, 0, 101, 150],
    ])
      expect(largestGap(crop(both, rect), rig.show(crop(image, rect)).with(options))).toBeLessThanOrEqual(1)
  },
)

it('centres the weights on each view, and gives all one exposure', async () => {
  const image = paint(192, 96, (x, y) => (Math.hypot((x % 96) - 47.5, y - 47.5) < 20 ? (x < 96 ? 4 : 64) : 1))
  const rig = new Rig(image, { views: HALVES, metering: { weights: 'spot', key: 0.18 } })
  const picture = rig.frame()
  expect(Math.log2((await rig.effect.readStatistics()).averageLuminance)).toBeCloseTo(4, 0)
  expect(pixelOf(picture, 4, 4)).toEqual(pixelOf(picture, 100, 4))
})

it("gives a custom mask the whole frame's uv, as the number of views changes", () => {
  const source = customMask({ importance: 'float importance(vec2 uv) { return float(uv.x > 0.75); }' })
  const rig = new Rig(paint(192, 32, () => 1))
  for (const count of [2, 4, 3, 1]) {
    const views = Array.from({ length: count }, (_, i) => ({
      x: i / count,
      y: 0,
      width: 1 / count,
      height: 1,
    }))
    const picture = rig.with({ views, mask: { source }, debug: 'mask' })
    for (let x = 0; x < 192; x++) expect(pixelOf(picture, x, 16)[0], `${count}: ${x}`).toBe(x < 144 ? 0 : 255)
  }
})

it('does not meter what lies outside every view', async () => {
  const rig = new Rig(
    paint(96, 64, (x) => (x < 48 ? 2 : 900)),
    { views: [HALVES[0]] },
  )
  rig.frame()
  expect((await rig.effect.readStatistics()).averageLuminance).toBeCloseTo(2, 1)
})

it('takes one whole view for none', () => {
  const rig = new Rig(flat(1))
  expect(
    largestGap(rig.show(room()).with({ views: [{ x: 0, y: 0, width: 1, height: 1 }] }), rig.with({})),
  ).toBe(0)
})

it.each([
  [[], 'a list of 1 to 4'],
  [Array(5).fill(HALVES[0]), 'a list of 1 to 4'],
  [[HALVES[0], { ...HALVES[1], x: 0.4 }], 'views[1] overlaps views[0]'],
  [[{ ...HALVES[0], width: 0 }], 'views[0] is empty'],
  [[{ x: 0, y: 0, width: 640, height: 480 }], 'outside the frame'],
  [[{ x: 0, y: 0 }], 'must be { x, y, width, height }'],
  [[null], 'must be { x, y, width, height }'],
])('refuses %j, and keeps its views', (views, message) => {
  const effect = new SelectiveAshikhminEffect({ views: HALVES })
  expect(() => (effect.views = views)).toThrow(message)
  expect(effect.views).toEqual(HALVES)
})
