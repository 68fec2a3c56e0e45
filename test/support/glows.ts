// Smooth lights, which a local operator must not give rings. See docs/quality-and-speed.md.
import { BloomEffect, EffectPass } from 'postprocessing'
import { paint, type Picture } from './images.js'
import { lumaOf } from './metrics.js'
import type { Mapper } from './pictureMeasures.js'
import { Rig } from './Rig.js'

/** Light at a distance in widths. */
export const PROFILES = {
  exponential: (r: number) => 200 * Math.exp(-r),
  gaussian: (r: number) => 40 * Math.exp((-r * r) / 8),
  lamp: (r: number) => 100 / (1 + r * r) ** 1.5,
}
export const WIDTHS = [3, 7, 15, 30]
const CENTRE = [321.3, 178.6]
const DISC = 110

/** `lightAt` takes a distance in pixels from `centre`. */
export function radial(lightAt, { centre = CENTRE, color = [1, 0.8, 0.5], ground = 0.03, zoom = 1 } = {}) {
  return paint(640 * zoom, 360 * zoom, (x, y) => {
    const light = lightAt(Math.hypot((x + 0.5) / zoom - centre[0], (y + 0.5) / zoom - centre[1]))
    return color.map((share) => ground + share * light)
  })
}

/** Along 32 rays: the most that luma climbs outward, its widest spread round a circle, and the centre's. */
export function rays(picture: Picture, centre = CENTRE) {
  const { width, height, data } = lumaOf(picture)
  const zoom = width / 640
  const lumaAt = (radius: number, angle: number) => {
    const [x, y] = [Math.cos, Math.sin].map((part, i) => zoom * (centre[i] + radius * part(angle)) - 0.5)
    const row = (at: number) => data[at] + (data[at + 1] - data[at]) * (x % 1)
    const first = Math.floor(y) * width + Math.floor(x)
    return row(first) + (row(first + width) - row(first)) * (y % 1)
  }
  const reach = Math.min(...centre, 640 - centre[0], height / zoom - centre[1]) - 2
  const lowest = new Array(32).fill(Infinity)
  let [rise, ripple] = [0, 0]
  for (let radius = 0; radius < reach; radius++) {
    const circle = lowest.map((_, ray) => lumaAt(radius, (ray * Math.PI) / 16))
    ripple = Math.max(ripple, Math.max(...circle) - Math.min(...circle))
    circle.forEach((luma, ray) => {
      lowest[ray] = Math.min(lowest[ray], luma)
      rise = Math.max(rise, luma - lowest[ray])
    })
  }
  return { rise, ripple, core: lumaAt(0, 0) }
}

/** The worst of each over all profiles and widths. Only the two small widths have a core. */
export function glows(map: Mapper) {
  const all = Object.values(PROFILES).flatMap((profile) =>
    WIDTHS.map((width) => ({ width, ...rays(map(radial((r) => profile(r / width)))) })),
  )
  return {
    rise: Math.max(...all.map(({ rise }) => rise)),
    ripple: Math.max(...all.filter(({ width }) => width < 30).map(({ ripple }) => ripple)),
    widestRipple: Math.max(...all.map(({ ripple }) => ripple)),
    core: Math.min(...all.filter(({ width }) => width < 10).map(({ core }) => core)),
  }
}

/** The rise on a disc whose edge is a smoothstep over twice each width. */
export function penumbra(map: Mapper) {
  const disc = (width: number) =>
    radial((r) => {
      const t = Math.min(Math.max((DISC + width - r) / (2 * width), 0), 1)
      return 6 * t * t * (3 - 2 * t)
    })
  return Math.max(...WIDTHS.map((width) => rays(map(disc(width))).rise))
}

/** The rise on lit discs that have been through `BloomEffect`, in a pass ahead or in the effect's own. */
export function bloomedDiscs(options, after = () => []) {
  const bloom = () => new BloomEffect({ mipmapBlur: true })
  const chains = [
    (effect, camera) => [new EffectPass(camera, bloom()), new EffectPass(camera, effect, ...after())],
    (effect, camera) => [new EffectPass(camera, bloom(), effect, ...after())],
  ]
  const discs = [
    [6, 50],
    [14, 20],
    [30, 8],
  ].map(([radius, light]) => radial((r) => light * Math.min(Math.max(radius - r + 0.5, 0), 1)))
  return Math.max(
    ...chains.flatMap((passes) => {
      const rig = new Rig(discs[0], {}, { passes })
      return discs.map((disc) => rays(rig.show(disc).with(options)).rise)
    }),
  )
}
