// The default operator in local mode, at an exposure of 1, as docs/how-it-works.md describes it.
// It works each pixel's curve out, where the shaders use a table.
import {
  between,
  brightness,
  colorOf,
  encode,
  limit,
  range,
  smooth,
  stopsOf,
  sum,
  type Light,
} from './basics.js'
import { DAYLIT, highlightsOf, type Highlights } from './highlights.js'
import { cross, dot, linear, regionsOf } from './regions.js'

const softRamp = (x: number, width = 1.4): number =>
  x > width ? x : Math.max(x + width, 0) ** 2 / (4 * width)
const film = (stops: number): number => 1.28 * stops - 0.22 * softRamp(-2 - stops)

/** The part of the curve that is flattened, in stops, and the share of it that is taken. It lands the top at 2 stops. */
function compressionFor({ confidence, top, flatLight }: Highlights): {
  start: number
  span: number
  taken: number
} {
  const start = between(1.3, 1.45, flatLight)
  const highest = Math.max(top, 2)
  const removed = 1 - Math.min(0.22, (2.3 - start) / (highest - start))
  return { start, span: (highest - 2) / removed, taken: removed * confidence }
}

const PAIRS = [
  [3, 1],
  [1, 3],
  [-2, 2],
]

/** A pixel's brightness, moved toward the medians of itself and each pair of neighbours. */
function nearLevel(image: Light, x: number, y: number, unlike: number): number {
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

function shoulderAndToe(color: number[], compressed: number): number[] {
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

/** 8-bit sRGB RGBA. The options are the effect's. */
export function localContrastReference(
  image: Light,
  { iterations = 10, contrastThreshold = 0.5, tiled = false } = {},
): { width: number; height: number; data: Uint8Array } {
  const { width, height } = image
  const highlights = tiled ? DAYLIT : highlightsOf(image)
  const { flatLight } = highlights
  const { start, span, taken } = compressionFor(highlights)
  const presence = smooth(0, 1, span * taken)
  const tolerance = Math.log2(1 + contrastThreshold) / Math.log2(1.5)
  const tolerated = (stops: number): number => stops + 2 * Math.max(tolerance - 1, 0)
  const rate = Math.PI / Math.max(7, 1.3 * (span + 1.5)) / Math.max(tolerance, 1)
  const phasorOf = (level: number): number[] => {
    const over = stopsOf(level) - start
    const angle = rate * (over - softRamp(over - span - 1.5, 1))
    const length = smooth(between(0.4, 1, flatLight), 2.8, tolerated(stopsOf(level)))
    return [length * Math.cos(angle), length * Math.sin(angle)]
  }
  const regions = regionsOf(image, iterations, tiled, phasorOf)

  function contrastAt(x: number, y: number): number {
    const phasor = phasorOf(brightness(colorOf(image, x, y)))
    const cell = regions.sampled((x + 0.5) / (8 * regions.columns), (y + 0.5) / (8 * regions.rows), linear)
    const square = dot(phasor, phasor)
    const kept = dot(phasor, cell) / square || 0
    const lost = limit(1 - kept, 0, 1) * smooth(0.15, 0.4, kept) * (1 - smooth(0.65, 0.9, kept))
    const texture = cross(phasor, phasorOf(nearLevel(image, x, y, 0.7 * contrastThreshold)))
    return (
      ((1.38 * presence) / rate) * (cross(phasor, cell) + lost * square * smooth(0.8, 1, square) * texture)
    )
  }

  const data = new Uint8Array(image.data.length).fill(255)
  for (const i of range(width * height)) {
    const [x, y] = [i % width, Math.floor(i / width)]
    const color = colorOf(image, x, y)
    const stops = stopsOf(brightness(color))
    const passed = softRamp(stops - start) - softRamp(stops - start - span)
    const compressed = stops - taken * passed
    const taper = 1 - (0.4 * (1 - flatLight) * passed) / (span || 1)
    const reach = between(0.8, 0.5, flatLight) * (compressed - between(0.2, 1, flatLight)) * taper
    const headroom = Math.max(presence * reach * Math.min(tolerance, 1), 1e-4)
    const asked = contrastAt(x, y)
    const most = asked < 0 ? headroom : Math.min(2 * headroom, 1.6)
    const shown = film(compressed)
    const gain = 2 ** (shown + (1.15 * asked * most) / Math.hypot(asked, most) - stops)
    const whitening = Math.max(Math.min(stops - shown - 0.6, tolerated(stops) - 2.8), 0)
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
