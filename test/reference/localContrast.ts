// The game profile of ashikhmin(), in local mode and with manual metering, as docs/how-it-works.md describes it.
// It weighs every cell under each kernel and works each pixel's curve out, where the shaders use bilinear taps and a table.
import type { Image, Picture } from '../support/images.js'
import { clamp, encode } from './planes.js'

const brightness = ([r, g, b]: number[]) =>
  0.6 * (0.2126 * r + 0.7152 * g + 0.0722 * b) + 0.4 * Math.max(r, g, b)
const limit = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high)
const range = (count: number) => Array.from({ length: count }, (_, i) => i)
const sum = (values: number[]) => values.reduce((a, b) => a + b)
const smooth = (low: number, high: number, x: number) => {
  const t = limit((x - low) / (high - low), 0, 1)
  return t * t * (3 - 2 * t)
}
const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1]
const cross = (a: number[], b: number[]) => a[1] * b[0] - a[0] * b[1]

// The manual method assumes light, flat surfaces in view, and a top 1.5 stops over the landing.
const [START, TAKEN] = [1.45, 0.78]
const SPAN = 1.5 / TAKEN
const softRamp = (x: number, width = 1.4) => (x > width ? x : Math.max(x + width, 0) ** 2 / (4 * width))
const compress = (stops: number) => stops - TAKEN * (softRamp(stops - START) - softRamp(stops - START - SPAN))
const film = (stops: number) => 1.28 * stops - 0.22 * softRamp(-2 - stops)
const stopsOf = (level: number) => Math.log2(level / 0.18)

const colorOf = ({ width, height, data }: Image, x: number, y: number) => {
  const at = 4 * (clamp(y, height) * width + clamp(x, width))
  return [data[at], data[at + 1], data[at + 2]]
}

/** A plane of vectors, which repeats its border. */
function plane(columns: number, rows: number, vectorAt: (x: number, y: number) => number[]) {
  const vectors = range(columns * rows).map((i) => vectorAt(i % columns, Math.floor(i / columns)))
  const at = (x: number, y: number) => vectors[clamp(y, rows) * columns + clamp(x, columns)]
  /** The sum under `across` × `up`, from a corner. */
  const weighed = (x: number, y: number, across: number[], up = across) =>
    vectors[0].map((_, part) =>
      sum(up.flatMap((v, j) => across.map((u, i) => u * v * at(x + i, y + j)[part]))),
    )
  /** At a share of the plane, under a kernel that is given by the distance in cells. */
  const sampled = (u: number, v: number, kernel) => {
    const places = [u * columns - 0.5, v * rows - 0.5]
    const [across, up] = places.map((place) =>
      range(4).map((i) => kernel(Math.abs(Math.floor(place) - 1 + i - place))),
    )
    return weighed(Math.floor(places[0]) - 1, Math.floor(places[1]) - 1, across, up)
  }
  return { columns, rows, weighed, sampled }
}
const linear = (d: number) => Math.max(1 - d, 0)
const spline = (d: number) => (Math.max(2 - d, 0) ** 3 - 4 * linear(d) ** 3) / 6

/** A tent over four cells to either side, in pairs. */
const TENT = [1, 1, 3, 3, 3, 3, 1, 1].map((weight) => weight / 16)
const BAND_WEIGHTS = [0.83, 0.7]

/** For each cell of 8 pixels, the phasor that pixels are crossed with. The padded frame must hold whole cells of each level. */
function regionsOf(image: Image, iterations: number, phasorOf) {
  const quarter = (x: number, y: number) =>
    phasorOf(
      brightness(
        range(3).map((c) => sum(range(4).map((i) => colorOf(image, x + (i & 1), y + (i >> 1))[c])) / 4),
      ),
    )
  const [columns, rows] = [image.width, image.height].map((side) => 4 * Math.ceil(side / 16))
  const cells = plane(columns, rows, (x, y) => {
    const phasors = range(4).map((i) => quarter(4 * x + 2 * (i & 1), 4 * y + (i & 2)))
    return [(a) => a[0], (a) => a[1], (a) => dot(a, a)].map((part) => sum(phasors.map(part)) / 4)
  })
  const tens = Math.log10(iterations)
  const reach = Math.max(tens, 2 * tens - 1)
  const levels = [cells]
  while (levels.length - 1 < Math.max(reach, 1)) {
    const { columns, rows, weighed } = levels.at(-1)
    levels.push(plane(columns / 4, rows / 4, (x, y) => weighed(4 * x - 2, 4 * y - 2, TENT)))
  }
  return plane(columns / 2, rows / 2, (x, y) => {
    const near = cells.weighed(2 * x - 1, 2 * y - 1, [1 / 8, 3 / 8, 3 / 8, 1 / 8])
    const means = [
      near,
      ...levels.slice(1).map((level) => level.sampled((2 * x + 1) / columns, (2 * y + 1) / rows, spline)),
    ]
    const bands = means.map(
      (mean, i) => i && BAND_WEIGHTS[i - 1] * Math.min(reach + 1 - i, 1) * cross(means[i - 1], mean),
    )
    const lone =
      1.2 * (near[2] - dot(near, near)) * (1 - smooth(0, 0.25, Math.hypot(means[1][0], means[1][1])))
    const turn = (sum(bands) + lone) / (near[2] + 0.02)
    return [near[0] + turn * near[1], near[1] - turn * near[0]]
  })
}

const PAIRS = [
  [3, 1],
  [1, 3],
  [-2, 2],
]

/** A pixel's brightness, moved toward the medians of itself and each pair of neighbours. */
function nearLevel(image: Image, x: number, y: number, unlike: number) {
  const own = brightness(colorOf(image, x, y))
  const pulls = PAIRS.map(([dx, dy]) => {
    const [, median] = [-1, 0, 1]
      .map((side) => brightness(colorOf(image, x + side * dx, y + side * dy)))
      .sort((a, b) => a - b)
    const contrast = Math.min((median - own) / (median + own), unlike / Math.sqrt(3))
    return contrast * Math.max(1 - (contrast / unlike) ** 2, 0)
  })
  return own * Math.exp((4 * sum(pulls)) / 3)
}

function shoulderAndToe(color: number[], compressed: number) {
  const peak = Math.max(...color)
  const [r, g, b] = color.map((value) => 1 - value / peak)
  const purity = Math.max(r, g, b) ** 2
  const over = Math.max(peak - 0.38, 0) / 0.62
  const drive = (over ** 2 / (1 + over)) * (0.6 - 0.54 * purity) + 0.04 * compressed ** 2 * purity
  const greening = 1 + purity * (0.5 + 0.6 * r) + 4 * Math.max(b - g, 0)
  const shown = Math.min(peak, 0.38) + (0.62 * over) / (1 + over)
  const toe = 0.4 * Math.max(1 - shown / 0.25, 0)
  return [r / (1 + drive), g / (1 + drive * greening), b / (1 + drive)].map(
    (lack) => shown * (1 - lack) * (1 - toe * lack),
  )
}

export function localContrastReference(
  image: Image,
  { iterations = 10, contrastThreshold = 0.5 } = {},
): Picture {
  const { width, height } = image
  const tolerance = Math.log2(1 + contrastThreshold) / Math.log2(1.5)
  const rate = Math.PI / 7 / Math.max(tolerance, 1)
  const phasorOf = (level: number) => {
    const over = stopsOf(level) - START
    const angle = rate * (over - softRamp(over - SPAN - 1.5, 1))
    return [Math.cos(angle), Math.sin(angle)].map(
      (part) => part * smooth(1, 2.8, stopsOf(level) + 2 * Math.max(tolerance - 1, 0)),
    )
  }
  const regions = regionsOf(image, iterations, phasorOf)
  const data = new Uint8Array(image.data.length).fill(255)
  for (const i of range(width * height)) {
    const [x, y] = [i % width, Math.floor(i / width)]
    const color = colorOf(image, x, y)
    const stops = stopsOf(brightness(color))
    const phasor = phasorOf(brightness(color))
    const cell = regions.sampled((x + 0.5) / (8 * regions.columns), (y + 0.5) / (8 * regions.rows), linear)
    const square = dot(phasor, phasor)
    const kept = dot(phasor, cell) / square || 0
    const lost = limit(1 - kept, 0, 1) * smooth(0.15, 0.4, kept) * (1 - smooth(0.65, 0.9, kept))
    const texture = cross(phasor, phasorOf(nearLevel(image, x, y, 0.7 * contrastThreshold)))
    const asked = (1.38 / rate) * (cross(phasor, cell) + lost * square * smooth(0.8, 1, square) * texture)
    const headroom = Math.max(0.5 * (compress(stops) - 1) * Math.min(tolerance, 1), 1e-4)
    const most = asked < 0 ? headroom : Math.min(2 * headroom, 1.6)
    const shown = film(compress(stops))
    const gain = 2 ** (shown + (1.15 * asked * most) / Math.hypot(asked, most) - stops)
    const whitening = Math.max(Math.min(stops - shown - 0.6, stops + 2 * Math.max(tolerance - 1, 0) - 2.8), 0)
    data.set(
      shoulderAndToe(
        color.map((value) => value * gain),
        whitening,
      ).map(encode),
      4 * i,
    )
  }
  return { width, height, data }
}
