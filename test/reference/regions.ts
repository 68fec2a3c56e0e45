// The game profile of ashikhmin(), in local mode and with manual metering, as docs/how-it-works.md describes it.
// It sums over cells directly, where the shaders go through histograms and bilinear taps.
import type { Image, Picture } from '../support/images.js'
import { clamp, encode } from './planes.js'

const brightness = ([r, g, b]: number[]) =>
  0.6 * (0.2126 * r + 0.7152 * g + 0.0722 * b) + 0.4 * Math.max(r, g, b)
const limit = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high)
const range = (count: number) => Array.from({ length: count }, (_, i) => i)
const average = (values: number[]) => values.reduce((a, b) => a + b) / values.length

/** Cardinal B-splines, by Cox and de Boor's recursion. */
const spline = (degree: number, x: number): number =>
  degree === 0
    ? Number(x >= -0.5 && x < 0.5)
    : (((degree + 1) / 2 + x) * spline(degree - 1, x + 0.5) +
        ((degree + 1) / 2 - x) * spline(degree - 1, x - 0.5)) /
      degree

const colorOf = ({ width, height, data }: Image, x: number, y: number) => {
  const at = 4 * (clamp(y, height) * width + clamp(x, width))
  return [data[at], data[at + 1], data[at + 2]]
}

/** For each tile, the stops of its 4×4 pixel cells. The frame is padded to a multiple of 16 pixels. */
function tilesOf(image: Image, cells: number) {
  const [columns, rows] = [image.width, image.height].map((side) => 4 * Math.ceil(side / 16))
  const stopsOf = (x: number, y: number) =>
    Math.log2(
      average(
        range(4).map((quarter) =>
          brightness(
            range(3).map((channel) =>
              average(
                range(4).map(
                  (i) =>
                    colorOf(image, 4 * x + 2 * (quarter & 1) + (i & 1), 4 * y + (quarter & 2) + (i >> 1))[
                      channel
                    ],
                ),
              ),
            ),
          ),
        ),
      ),
    )
  return range(Math.ceil(rows / cells)).map((row) =>
    range(Math.ceil(columns / cells)).map((column) =>
      range(cells * cells).map((i) =>
        stopsOf(
          clamp(column * cells + (i % cells), columns),
          clamp(row * cells + Math.floor(i / cells), rows),
        ),
      ),
    ),
  )
}

/** Each pixel's adaptation. `iterations` must give whole cells a tile: 1, 10, 19 or 28. */
export function regionAdaptation(image: Image, iterations = 10, threshold = 0.5) {
  const cells = (4 * iterations + 5) / 9
  const binsAStop = 0.8 / Math.log2(1 + threshold)
  const tiles = tilesOf(image, cells)
  const shares = tiles.map((row) =>
    row.map((stops) => {
      const bins = new Map<number, number>()
      for (const level of stops.map((value) => value * binsAStop))
        for (const bin of [-1, 0, 1, 2].map((step) => Math.floor(level) + step))
          bins.set(bin, (bins.get(bin) ?? 0) + spline(3, bin - level) / stops.length)
      return bins
    }),
  )
  return Float64Array.from({ length: image.width * image.height }, (_, i) => {
    const [x, y] = [i % image.width, Math.floor(i / image.width)]
    const own = Math.log2(brightness(colorOf(image, x, y)))
    const [u, v] = [x, y].map((at) => (at + 0.5) / (4 * cells) - 0.5)
    let [pull, support, around] = [0, 0, 0]
    for (const j of range(16)) {
      const [column, row] = [Math.floor(u) - 1 + (j & 3), Math.floor(v) - 1 + (j >> 2)]
      const [tx, ty] = [clamp(column, tiles[0].length), clamp(row, tiles.length)]
      const near = spline(3, u - column) * spline(3, v - row)
      around += spline(1, u - column) * spline(1, v - row) * average(tiles[ty][tx].map((stops) => 2 ** stops))
      for (const [bin, share] of shares[ty][tx]) {
        const away = bin - own * binsAStop
        const weight = near * share * Math.max(1 - (away / 2.5) ** 2, 0) ** 3
        support += weight
        pull += weight * away
      }
    }
    const t = Math.min(support / 0.35, 1)
    const region = t * t * (3 - 2 * t)
    return (
      2 **
      (own +
        (region * pull) / ((support + 0.005) * 0.73 * binsAStop) +
        (1 - region) * limit(Math.log2(around) - own, -1, 1.5))
    )
  })
}

/** With the manual meter's range of four stops over middle grey. */
function curve(level: number) {
  const stops = Math.log2(level / 0.18)
  const bend = stops > 0 ? 0.39 * 3 : 0.15
  const shown = 0.18 * 2 ** ((1.1 * Math.asinh(bend * stops)) / bend)
  const toe = (value: number) => (value + 0.00125) / (value + 0.005)
  return (shown * toe(shown)) / toe(0.18)
}

function towardWhite(color: number[], squeezed: number) {
  const peak = Math.max(...color)
  const [r, g, b] = color.map((value) => 1 - value / peak)
  const saturation = Math.max(r, g, b)
  const drive =
    Math.max(peak - 0.5, 0) ** 2 * (2.2 - 2.13 * saturation ** 2) +
    squeezed ** 2 * (0.017 + 0.026 * saturation ** 4)
  const lead = 1 + saturation ** 4 * (0.55 + 0.55 * r + 4 * g * g * Math.max(b - g, 0))
  const top = 1 - (0.3 * saturation) / (1 + drive) ** 2
  const over = peak - 0.77 * top
  const shown = over < 0 ? peak : top - (0.23 * top) ** 2 / (over + 0.23 * top)
  return [r / (1 + drive), g / (1 + drive * lead), b / (1 + drive)].map((lack) => shown * (1 - lack))
}

export function regionsReference(image: Image, { iterations = 10, contrastThreshold = 0.5 } = {}): Picture {
  const adaptation = regionAdaptation(image, iterations, contrastThreshold)
  const most = 0.5 * Math.min(contrastThreshold, 0.7)
  const data = new Uint8Array(image.data.length).fill(255)
  adaptation.forEach((region, i) => {
    const color = colorOf(image, i % image.width, Math.floor(i / image.width))
    const level = brightness(color)
    const shown = curve(level)
    const slope = 4 * Math.log2(curve(level * 2 ** 0.25) / shown)
    const exponent = ((0.1 + 1.7 * limit(1.1 - slope, 0, 0.9) ** 2) * shown) / (shown + 0.015)
    const contrast = (level - region) / (level + region)
    const detail = Math.max(1 + (exponent * contrast) / Math.hypot(1, contrast / most), 0.25) ** 2
    const squeezed = shown > 0.18 ? Math.max(Math.log2(level / shown), 0) : 0
    data.set(
      towardWhite(
        color.map((value) => (value * shown * detail) / level),
        squeezed,
      ).map(encode),
      4 * i,
    )
  })
  return { width: image.width, height: image.height, data }
}
