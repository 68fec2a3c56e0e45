// The game profile of ashikhmin(), in local mode and with manual metering, as docs/how-it-works.md describes it.
// It convolves whole planes and runs each pixel through the levels, where the shaders use bilinear taps and a table.
import type { Image, Picture } from '../support/images.js'
import { clamp, encode } from './planes.js'

const brightness = ([r, g, b]: number[]) =>
  0.6 * (0.2126 * r + 0.7152 * g + 0.0722 * b) + 0.4 * Math.max(r, g, b)
const limit = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high)
const range = (count: number) => Array.from({ length: count }, (_, i) => i)
const sum = (values: number[]) => values.reduce((a, b) => a + b)

/** The manual method takes this many stops to be blown. */
const EXCESS = 1.5
const stopsOf = (level: number) => Math.log2(level + 2 ** (EXCESS / 2 - 12))

const colorOf = ({ width, height, data }: Image, x: number, y: number) => {
  const at = 4 * (clamp(y, height) * width + clamp(x, width))
  return [data[at], data[at + 1], data[at + 2]]
}

/** A plane of pairs, which repeats its border. */
function plane(columns: number, rows: number, pairAt: (x: number, y: number) => number[]) {
  const pairs = range(columns * rows).map((i) => pairAt(i % columns, Math.floor(i / columns)))
  const at = (x: number, y: number) => pairs[clamp(y, rows) * columns + clamp(x, columns)]
  /** The sum under `across` × `up`, from a corner. */
  const weighed = (x: number, y: number, across: number[], up = across) =>
    [0, 1].map((part) => sum(up.flatMap((v, j) => across.map((u, i) => u * v * at(x + i, y + j)[part]))))
  /** Interpolated, at a place in cells. */
  const between = (x: number, y: number) => {
    const [[left, u], [low, v]] = [x, y].map((place) => [Math.floor(place - 0.5), (place + 0.5) % 1])
    return weighed(left, low, [1 - u, u], [1 - v, v])
  }
  return { columns, rows, weighed, between }
}

/** The mean of the stops and of their squares in 4×4 pixel cells. The frame is padded to a multiple of 16 pixels. */
function cellsOf(image: Image) {
  const quarter = (x: number, y: number) =>
    stopsOf(
      brightness(
        range(3).map((c) => sum(range(4).map((i) => colorOf(image, x + (i & 1), y + (i >> 1))[c])) / 4),
      ),
    )
  const [columns, rows] = [image.width, image.height].map((side) => 4 * Math.ceil(side / 16))
  return plane(columns, rows, (x, y) => {
    const stops = range(4).map((i) => quarter(4 * x + 2 * (i & 1), 4 * y + (i & 2)))
    return [sum(stops) / 4, sum(stops.map((value) => value * value)) / 4]
  })
}

/** For each cell, what a pixel's stops become: [offset, factor]. The padded frame must hold whole cells of each level. */
function regionsOf(image: Image, iterations: number, threshold: number) {
  const reach = Math.log2(1 + 0.7 * iterations)
  const levels = [cellsOf(image)]
  while (levels.length < reach) {
    const { columns, rows, weighed } = levels.at(-1)
    levels.push(
      plane(Math.ceil(columns / 2), Math.ceil(rows / 2), (x, y) =>
        weighed(2 * x - 1, 2 * y - 1, [1 / 8, 3 / 8, 3 / 8, 1 / 8]),
      ),
    )
  }
  const calmVariance = Math.log2(1 + threshold) ** 2
  return plane(levels[0].columns, levels[0].rows, (x, y) => {
    const room = Math.min(4 * x + 2, image.width - 4 * x - 2, 4 * y + 2, image.height - 4 * y - 2)
    const share = (i: number) => Math.min(reach - i, 1) * (i === 0 ? 1 : limit(room / (6 * 2 ** i), 0, 1))
    const grow = (own: number) =>
      levels.reduce((stops, level, i) => {
        const [mean, square] =
          i === 0
            ? level.weighed(x - 1, y - 1, [1 / 4, 1 / 2, 1 / 4])
            : level.between((x + 0.5) / 2 ** i, (y + 0.5) / 2 ** i)
        return stops + ((mean - stops) * share(i)) / (1 + ((square - mean * mean) / calmVariance) ** 2)
      }, own)
    return [grow(0), grow(1) - grow(0)]
  })
}

const PAIRS = [
  [3, 1],
  [1, 3],
  [-2, 2],
]

/** A pixel's stops, moved toward the medians of itself and each pair of neighbours. */
function nearStops(image: Image, x: number, y: number, unlike: number) {
  const own = brightness(colorOf(image, x, y))
  const pulls = PAIRS.map(([dx, dy]) => {
    const [, median] = [-1, 0, 1]
      .map((side) => brightness(colorOf(image, x + side * dx, y + side * dy)))
      .sort((a, b) => a - b)
    const contrast = Math.min((median - own) / (median + own), unlike / Math.sqrt(3))
    return contrast * Math.max(1 - (contrast / unlike) ** 2, 0)
  })
  return stopsOf(own) + ((4 / Math.LN2) * sum(pulls)) / 3
}

const softRamp = (x: number) => (x > 1.4 ? x : Math.max(x + 1.4, 0) ** 2 / 5.6)
const squeeze = (stops: number) =>
  stops - 0.82 * (softRamp(stops - 1.45) - softRamp(stops - 1.45 - EXCESS / 0.82))
const film = (stops: number) => 1.28 * stops - 0.22 * softRamp(-2 - stops)

function detailGain(stops: number) {
  const t = limit(stops / 2.9, 0, 1)
  const filmSlope = 1.45 / (1 + 2 ** (1.45 * (squeeze(stops) - 1.25)))
  const slope = 8 * (squeeze(stops + 1 / 8) - squeeze(stops))
  return 1.28 * limit((t * t * (3 - 2 * t)) / filmSlope - slope, 0, 3.6)
}

function shoulderAndToe(color: number[], squeezed: number) {
  const peak = Math.max(...color)
  const [r, g, b] = color.map((value) => 1 - value / peak)
  const purity = Math.max(r, g, b) ** 2
  const over = Math.max(peak - 0.38, 0) / 0.62
  const drive = (over ** 2 / (1 + over)) * (0.6 - 0.54 * purity) + 0.04 * squeezed ** 2 * purity
  const lead = 1 + purity * (0.5 + 0.6 * r) + 4 * Math.max(b - g, 0)
  const shown = Math.min(peak, 0.38) + (0.62 * over) / (1 + over)
  const toe = 0.4 * Math.max(1 - shown / 0.25, 0)
  return [r / (1 + drive), g / (1 + drive * lead), b / (1 + drive)].map(
    (lack) => shown * (1 - lack) * (1 - toe * lack),
  )
}

export function regionsReference(image: Image, { iterations = 10, contrastThreshold = 0.5 } = {}): Picture {
  const { width, height } = image
  const regions = regionsOf(image, iterations, contrastThreshold)
  const data = new Uint8Array(image.data.length).fill(255)
  for (const i of range(width * height)) {
    const [x, y] = [i % width, Math.floor(i / width)]
    const color = colorOf(image, x, y)
    const level = brightness(color)
    const [offset, factor] = regions.between((x + 0.5) / 4, (y + 0.5) / 4)
    const contrast = stopsOf(level) - (offset + factor * nearStops(image, x, y, 1.4 * contrastThreshold))
    const stops = Math.log2(level / 0.18)
    const shown = film(squeeze(stops))
    const detailed = shown + (detailGain(stops) * contrast) / Math.hypot(1, contrast)
    const gain = 2 ** (Math.max(detailed, Math.min(shown, Math.log2(0.475 / 0.18))) - stops)
    const squeezed = shown > 0 ? Math.max(stops - shown, 0) : 0
    data.set(
      shoulderAndToe(
        color.map((value) => value * gain),
        squeezed,
      ).map(encode),
      4 * i,
    )
  }
  return { width, height, data }
}
