// Measures of antialiasing on bright edges. See docs/quality-and-speed.md.
import { EffectPass, ToneMappingEffect, ToneMappingMode } from 'postprocessing'
import { presets } from 'selective-tone-mapping'
import { Color, Mesh, MeshBasicMaterial, OrthographicCamera, PlaneGeometry, Scene } from 'three'
import type { Picture } from './images.js'
import { OWN } from './mappers.js'
import { lumaOf, mean } from './metrics.js'
import { Rig } from './Rig.js'

const [WIDTH, HEIGHT] = [256, 160]
const colorOf = (light: number | number[]) =>
  new Color(...(Array.isArray(light) ? light : [light, light, light]))

/** A bar `thickness` CSS pixels wide that crosses the whole frame, turned by `angle` radians. */
export function slantedBar({ light = 20, ground = 0.03, thickness = 50, angle = 0.13 } = {}) {
  const camera = new OrthographicCamera(-WIDTH / 2, WIDTH / 2, HEIGHT / 2, -HEIGHT / 2, -1, 1)
  const bar = new Mesh(new PlaneGeometry(600, thickness), new MeshBasicMaterial({ color: colorOf(light) }))
  bar.rotation.z = angle
  const scene = Object.assign(new Scene().add(bar), { background: ground === null ? null : colorOf(ground) })
  return { scene, camera, bar }
}

/** The options of each look, and the effects that follow it. */
export const EDGE_LOOKS = {
  'the default': () => [OWN, []],
  keepLook: () => [presets.keepLook, [new ToneMappingEffect({ mode: ToneMappingMode.ACES_FILMIC })]],
}

/** A multisampled composer for a `slantedBar()`. */
export function edgeRig(
  setup,
  look = 'the default',
  more = {},
  { pixelRatio = 1, ahead = [], samples = 4 } = {},
) {
  const [options, after] = EDGE_LOOKS[look]()
  const passes = (effect, camera) => [new EffectPass(camera, ...ahead, effect, ...after)]
  const size = { width: WIDTH * pixelRatio, height: HEIGHT * pixelRatio }
  return new Rig(
    size,
    { ...options, ...more },
    { ...setup, pixelRatio, passes, composer: { multisampling: samples } },
  )
}

/** How many of each pixel's four samples the bar covers. */
export function samplesCovered({ thickness, angle } = {}, pixelRatio = 1) {
  const setup = slantedBar({ thickness, angle, light: 1, ground: 0 })
  const rig = edgeRig(setup, 'the default', { ...presets.keepLook, highlights: 0 }, { pixelRatio })
  return lumaOf(rig.frame()).data.map((level) => Math.round(4 * (level / 255) ** 2.2))
}

/** The mean luma of the pixels on and beside the edge, for each number of samples covered. */
export function levelsByCoverage(picture: Picture, covered: Float64Array) {
  const { width, data } = lumaOf(picture)
  const isAtEdge = (i: number) =>
    [-width, width, -1, 1].some((step) => (covered[i + step] ?? covered[i]) !== covered[i]) &&
    (i + 4) % width >= 8
  return [0, 1, 2, 3, 4].map((count) => mean(data.filter((_, i) => covered[i] === count && isAtEdge(i))))
}

/** The largest jump between neighbouring coverages, as a share of the edge's height. Perfect is 0.25, and a staircase 1. */
export function edgeStep(picture: Picture, covered: Float64Array) {
  const levels = levelsByCoverage(picture, covered).filter(Number.isFinite)
  const jumps = levels.slice(1).map((level, i) => Math.abs(level - levels[i]))
  return Math.max(...jumps) / Math.abs(levels.at(-1) - levels[0])
}

/** The most by which a pixel is darker than both the one above and the one below. */
export function outline(picture: Picture) {
  const { width, data } = lumaOf(picture)
  return data.reduce(
    (most, level, i) => Math.max(most, Math.min(data[i - width], data[i + width]) - level || 0),
    0,
  )
}
