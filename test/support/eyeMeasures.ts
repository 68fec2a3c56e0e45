// Measures of the night's colour and of how still glare holds. See docs/quality-and-speed.md.
import { decode, paint, pixelOf, rowOf } from './images.js'
import { oklch, type Mapper } from './pictureMeasures.js'

const GROUND = 0.02
const spread = (values: number[]) => Math.max(...values) - Math.min(...values)

/** The most that the level `away` from a lamp rises as that slides from the middle to an edge, which is at `edge`. */
export function growthAtEdge(map: Mapper, { width = 322, edge = 0, power = 300, away = 20 } = {}) {
  const inward = edge < width / 2 ? 1 : -1
  const levels = [96, 40, 24, 12, 8, 5, 3, 1].map((gap) => {
    const at = edge + inward * gap
    const isLamp = (x: number, y: number) => Math.abs(x + 0.5 - at) < 2 && Math.abs(y + 0.5 - 100) < 2
    return pixelOf(
      map(paint(width, 200, (x, y) => (isLamp(x, y) ? power : GROUND))),
      at + inward * away,
      100,
    )[1]
  })
  return Math.max(...levels) - levels[0]
}

/** The range of levels `away` from a line one pixel wide, as it slides by quarter pixels. */
export function pulse(map: Mapper, { power = 100, away = 8 } = {}) {
  const levels = Array.from({ length: 32 }, (_, step) => {
    const at = 96 + step / 4
    const row = rowOf(map(paint(208, 64, (x) => GROUND + power * Math.max(1 - Math.abs(x - at), 0))), 32)
    const left = Math.floor(at) + away
    return row[left] + (row[left + 1] - row[left]) * (at % 1)
  })
  return spread(levels)
}

/** Grey, red and teal of one luminance, 0.18, as they are shown. */
export function nightColors(map: Mapper) {
  const colors = [
    [0.18, 0.18, 0.18],
    [0.18 / 0.2126, 0, 0],
    [0, 0.18 / 0.7874, 0.18 / 0.7874],
  ]
  const picture = map(paint(192, 64, (x) => colors[x >> 6]))
  const [grey, red, teal] = [32, 96, 160].map((x) => pixelOf(picture, x, 32).map(decode))
  const lumaOf = ([r, g, b]: number[]) => 0.2126 * r + 0.7152 * g + 0.0722 * b
  return { ...oklch(grey), redOverTeal: lumaOf(red) / lumaOf(teal) }
}

export const GLARE_LIGHTS = {
  'a doorway of 100': { light: 100, half: [22, 40] },
  'a doorway of 2000': { light: 2000, half: [22, 40] },
  'a lamp of 50000': { light: 50000, half: [3] },
}

/** A doorway or a round lamp in a wall. */
export function lightInWall({ light, half }, wallAt = () => 0.1) {
  const isLit = (x: number, y: number) =>
    half.length > 1 ? Math.abs(x) < half[0] && Math.abs(y) < half[1] : Math.hypot(x, y) < half[0]
  return paint(640, 360, (x, y) => (isLit(x - 319.5, y - 179.5) ? light : wallAt(x, y)))
}

/** The distance at which a tenth of glare's added levels is left, over that for a half. Both count from the light's edge. */
export function glareTail(plain: Mapper, glaring: Mapper, source) {
  const [before, after] = [plain, glaring].map((map) => rowOf(map(lightInWall(source)), 180))
  const added = after.map((level, x) => level - before[x]).slice(320 + source.half[0])
  const distanceFor = (share: number) => added.findIndex((levels, x) => x > 3 && levels <= share * added[3])
  return distanceFor(0.1) / distanceFor(0.5)
}

/** The levels that glare adds to the middle of a dark tower before a bright sky. */
export function veilOnTower(plain: Mapper, glaring: Mapper) {
  const image = paint(640, 360, (x, y) => (Math.abs(x - 320) < 64 || y < 110 ? 0.03 : [2.2, 3, 4]))
  return pixelOf(glaring(image), 320, 240)[1] - pixelOf(plain(image), 320, 240)[1]
}
