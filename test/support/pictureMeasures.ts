// Measures of what TMQI forgives: washed-out windows, halos, swimming and wrong hues. See docs/quality-and-speed.md.
import { decode, noise, paint, pixelOf, type Image, type Picture } from './images.js'
import { deviation, differences, lumaOf, mean } from './metrics.js'

export type Mapper = (image: Image) => Picture

const LINEAR = Float64Array.from({ length: 256 }, (_, level) => decode(level))
export const quantile = (values: ArrayLike<number>, share: number) =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))]

/** The log average, with luminance floored at its 2nd percentile. */
export function averageOf(image: Image) {
  const { data } = lumaOf(image)
  const floor = Math.max(quantile(data, 0.02), 1e-7)
  return 2 ** mean(data.map((value) => Math.log2(Math.max(value, floor))))
}

/** The median share of a 16×16 block's contrast that is shown, in bright and middle blocks. NaN with under 12 blocks. */
export function contrastKept(image: Image, picture: Picture, average = averageOf(image)) {
  const { width, height } = image
  const scene = lumaOf(image).data.map((value) => Math.log2(value / average + 2 ** -8))
  const linear = new Float64Array(picture.data.length).map((_, i) => LINEAR[picture.data[i]])
  const shown = lumaOf({ width, height, data: linear }).data.map((value) => Math.log2(value + 0.005))
  const groups = { bright: [], middle: [] }
  for (let y = 0; y + 16 <= height; y += 16) {
    for (let x = 0; x + 16 <= width; x += 16) {
      const block = (plane) =>
        new Float64Array(256).map((_, i) => plane[(y + (i >> 4)) * width + x + (i & 15)])
      const stops = block(scene)
      const [level, spread] = [mean(stops), deviation(stops)]
      if (spread < 0.05 || spread > 1 || level < -2.5) continue
      groups[level > 2.5 ? 'bright' : 'middle'].push(deviation(block(shown)) / spread)
    }
  }
  const median = (values) => (values.length < 12 ? NaN : quantile(values, 0.5))
  return { bright: median(groups.bright), middle: median(groups.middle) }
}

/** The mean luma of pixels more than 2.5 stops above the average. NaN where they are under 1%. */
export function brightLevel(image: Image, picture: Picture, average = averageOf(image)) {
  const scene = lumaOf(image).data
  const bright = lumaOf(picture).data.filter((_, i) => scene[i] > average * 2 ** 2.5)
  return bright.length < scene.length / 100 ? NaN : mean(bright)
}

export const HALO_STOPS = [-4, -1, 1, 2, 4, 8]

/** The widest spread of levels inside a flat disc or on its ground, more than 3 pixels from the edge. */
export function halo(map: Mapper, stops: number) {
  const outside = (x: number, y: number) => Math.hypot(x - 319.5, y - 179.5) - 110
  const { data } = lumaOf(map(paint(640, 360, (x, y) => 0.18 * 2 ** (outside(x, y) < 0 ? stops : 0))))
  const spreads = [-1, 1].map((side) => {
    const levels = data.filter((_, i) => side * outside(i % 640, Math.floor(i / 640)) > 3)
    return levels.reduce((a, b) => Math.max(a, b)) - levels.reduce((a, b) => Math.min(a, b))
  })
  return Math.max(...spreads)
}

/** A room with a white wall on its left, and a finely textured window `stops` up, if any. */
export function windowed(stops?: number) {
  return paint(640, 360, (x, y) => {
    const inWindow = stops !== undefined && x >= 384 && x < 480 && y >= 192 && y < 240
    return inWindow ? 0.18 * 2 ** (stops + 0.8 * noise(x >> 1, y >> 1) - 0.4) : x < 160 ? 0.8 : 0.18
  })
}

/** A small window's contrast kept, and the levels by which the room and the white wall fall with it in view. */
export function smallWindow(map: Mapper, stops: number) {
  const [without, picture] = [windowed(), windowed(stops)].map(map)
  const fall = (x: number) => pixelOf(without, x, 100)[1] - pixelOf(picture, x, 100)[1]
  return { kept: contrastKept(windowed(stops), picture, 0.18).bright, room: fall(300), wall: fall(80) }
}

/** The deviation of luma over that of a peer's picture, and the levels by which the darkest tenth is lighter. */
export function punch(picture: Picture, peer: Picture) {
  const [ours, theirs] = [picture, peer].map((one) => lumaOf(one).data.sort())
  const darkest = (luma: Float64Array) => mean(luma.subarray(0, luma.length / 10))
  return { deviation: deviation(ours) / deviation(theirs), darkest: darkest(ours) - darkest(theirs) }
}

/** The 99th percentile of the change against the game's own picture: over the frame if that is unblown, and in its shadows. */
export function lookKept(image: Image, picture: Picture, own: Picture) {
  const changes = differences(picture, own)
  const peakAt = (i: number) => Math.max(image.data[4 * i], image.data[4 * i + 1], image.data[4 * i + 2])
  const isUnblown = changes.filter((_, i) => peakAt(i) > 1.01).length < 0.003 * changes.length
  const shadows = changes.filter((_, i) => peakAt(i) <= 0.09)
  return { unblown: isUnblown ? quantile(changes, 0.99) : NaN, shadows: quantile(shadows, 0.99) ?? NaN }
}

/** Slides an image by a pixel, 16 times. The 99th percentile of the change in level that is left, at the worst step. */
export function swim(map: Mapper, image: Image) {
  const [width, height, border] = [image.width - 16, image.height, 64]
  const inner = width - 2 * border
  let last
  let worst = 0
  for (let shift = 0; shift <= 16; shift++) {
    const data = new Float32Array(4 * width * height)
    for (let y = 0; y < height; y++) {
      const start = 4 * (y * image.width + shift)
      data.set(image.data.subarray(start, start + 4 * width), 4 * y * width)
    }
    const luma = lumaOf(map({ width, height, data })).data
    const levels = new Float64Array(inner * (height - 2 * border)).map(
      (_, i) => luma[(border + Math.floor(i / inner)) * width + border + (i % inner) - shift],
    )
    const changes = last && levels.map((level, i) => Math.abs(level - last[i]))
    if (changes) worst = Math.max(worst, quantile(changes, 0.99))
    last = levels
  }
  return worst
}

/** Lightness, chroma and hue in degrees of a linear colour (Ottosson, "A perceptual color space for image processing"). */
export function oklch([r, g, b]: number[]) {
  const l = Math.cbrt(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b)
  const m = Math.cbrt(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b)
  const s = Math.cbrt(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b)
  const across = 1.9779984951 * l - 2.428592205 * m + 0.4505937099 * s
  const up = 0.0259040371 * l + 0.7827717662 * m - 0.808675766 * s
  return {
    lightness: 0.2104542553 * l + 0.793617785 * m - 0.0040720468 * s,
    chroma: Math.hypot(across, up),
    hue: (Math.atan2(up, across) * 180) / Math.PI,
  }
}

export const RAMP_COLORS = { blue: [0, 0, 1], red: [1, 0, 0], fire: [1, 0.25, 0.04] }

/** Patches of one colour from 2 stops under middle grey to 8 over: the range of their turn in hue, and their least rise in lightness. */
export function ramp(map: Mapper, color: number[]) {
  const picture = map(
    paint(352, 192, (x, y) =>
      y >= 168 ? color.map((value) => value * 0.18 * 2 ** ((x >> 5) - 2)) : 0.18 * 2 ** ((8 * x) / 351 - 4),
    ),
  )
  const patches = Array.from({ length: 11 }, (_, i) => oklch(pixelOf(picture, 32 * i + 16, 180).map(decode)))
  const turns = patches
    .filter(({ chroma }) => chroma > 0.04)
    .map(({ hue }) => ((hue - oklch(color).hue + 540) % 360) - 180)
  const rises = patches
    .slice(1)
    .map(({ lightness }, i) => lightness - patches[i].lightness)
    .filter((_, i) => patches[i].lightness < 0.9)
  return { least: Math.min(...turns), most: Math.max(...turns), rise: Math.min(...rises), picture }
}

/** A copy with a square of `level` over `share` of it. `at` places that, from 0 to 1 on each axis. */
export function patched(image: Image, share: number, level: number, at = [0.5, 0.5]): Image {
  const { width, height } = image
  const side = Math.round(Math.sqrt(share * width * height))
  const [left, bottom] = [width, height].map((length, i) => Math.round(at[i] * (length - side)))
  const data = image.data.slice()
  for (let y = bottom; y < bottom + side; y++)
    for (let x = left; x < left + side; x++) data.fill(level, 4 * (y * width + x), 4 * (y * width + x) + 3)
  return { ...image, data }
}
