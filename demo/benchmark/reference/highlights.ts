// What the default operator reads of a frame as a whole, at an exposure of 1. It visits every pixel, where the shaders take samples.
import { between, brightness, colorOf, range, smooth, stopsOf, sum, type Light } from './basics.js'

export interface Highlights {
  /** How surely some region is overexposed, 0 to 1. */
  confidence: number
  /** The top of such regions, in stops over middle grey. */
  top: number
  /** How much of the view is light, flat surfaces, 0 to 1. */
  flatLight: number
}

/** What a tile takes in place of a reading. */
export const DAYLIT: Highlights = { confidence: 1, top: 3.5, flatLight: 1 }

/** A place and the four on its diagonals. Opposite ones are the second and the last, and the third and the fourth. */
const TAPS = [
  [0, 0],
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
]

/** `measure` of some stops, as a histogram with three bins a stop gives it. */
function binned(stops: number, measure: (stops: number) => number): number {
  const bin = 3 * (stops + Math.log2(0.18))
  const at = (whole: number): number => measure(stopsOf(2 ** (whole / 3)))
  return between(at(Math.floor(bin)), at(Math.floor(bin) + 1), bin - Math.floor(bin))
}

/** A place's brightness and its brightest tap's, how much it would lose as white, and how much detail it has. */
function placeOf(
  image: Light,
  x: number,
  y: number,
): { stops: number; brightest: number; loss: number; detail: number } {
  const reach = Math.round(Math.max(0.008 * image.height, 1))
  const taps = TAPS.map(([dx, dy]) => stopsOf(brightness(colorOf(image, x + reach * dx, y + reach * dy))))
  const spread = Math.max(...taps) - Math.min(...taps)
  const curvature = Math.max(
    ...[taps[1] + taps[4], taps[2] + taps[3]].map((pair) => Math.abs(pair - 2 * taps[0])),
  )
  const tint = stopsOf(Math.max(...colorOf(image, x, y))) - taps[0]
  const isGlow = smooth(0.1, 0.2, spread - 3 * curvature)
  return {
    stops: sum(taps) / taps.length,
    brightest: Math.max(...taps),
    loss: Math.max(smooth(0.015, 0.04, spread), smooth(0.15, 0.3, tint)) * (1 - isGlow),
    detail: smooth(0.1, 0.4, curvature),
  }
}

export function highlightsOf(image: Light): Highlights {
  const places = range(image.width * image.height).map((i) =>
    placeOf(image, i % image.width, Math.floor(i / image.width)),
  )
  const shareOf = (measure: (place: (typeof places)[number]) => number): number =>
    sum(places.map(measure)) / places.length
  const whiteness = (stops: number): number => smooth(2.8, 4, stops)
  const lightFrom =
    (low: number, high: number) =>
    (stops: number): number =>
      smooth(low, high, stops) * (1 - smooth(2.2, 3, stops))

  const [overexposed, first, second] = range(3).map((power) =>
    shareOf(({ stops, loss }) => loss * binned(stops, (tone) => whiteness(tone) * tone ** power)),
  )
  const mean = first / (overexposed || 1)
  const deviation = Math.sqrt(Math.max(second / (overexposed || 1) - mean ** 2, 0))
  const white = shareOf(({ stops }) => binned(stops, whiteness))
  const light = shareOf(({ stops }) => binned(stops, lightFrom(0.5, 2)))

  // At each tone, the share of the frame that has it, less the share with detail.
  const tones = range(16).map((i) => stopsOf(2 ** ((i - 11) / 3)))
  const near = (stops: number, tone: number): number => Math.max(1 - 3 * Math.abs(stops - tone), 0)
  const flat = tones.map((tone) => {
    const plain = shareOf(
      ({ stops, brightest, detail }) => near(stops, tone) - detail * near(brightest, tone),
    )
    return Math.max(plain, 0) * lightFrom(-0.8, 0.4)(tone)
  })
  const cost = 0.08 * light + 0.45 * Math.max(white - overexposed, 0)
  return {
    confidence: smooth(0.003, 0.02, overexposed) * smooth(0, cost + 1e-6, overexposed),
    top: mean + Math.min(deviation, 2),
    flatLight: smooth(0.08, 0.3, sum(flat)),
  }
}
