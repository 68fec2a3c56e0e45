// Measures of what exposing regions can spoil, and of the depth that it gives. See docs/quality-and-speed.md.
import { radial, rays } from './glows.js'
import { decode, noise, paint, pixelOf, type Image, type Picture } from './images.js'
import { deviation, lumaOf, mean, type Plane } from './metrics.js'
import { quantile, type Mapper } from './pictureMeasures.js'

const [WIDTH, HEIGHT] = [640, 360]
const range = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i)
const spread = (values: ArrayLike<number>) => quantile(values, 1) - quantile(values, 0)

function lumaWhere(picture: Picture, isWanted: (x: number, y: number) => boolean) {
  const { width, height, data } = lumaOf(picture)
  const found = []
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) if (isWanted(x, y)) found.push(data[y * width + x])
  return found
}

/** `y` counts from the top. */
const sky = (y: number, factor = 1) => [0.55, 0.75, 1].map((tint) => tint * (3 + y / 180) * factor)
const fromTop = (colorAt) => paint(WIDTH, HEIGHT, (x, y) => colorAt(x, HEIGHT - 1 - y))

/** The widest spread from 3 to 33 pixels to either side of the edge of a flat tower, `stops` under a sky. */
export function rim(map: Mapper, stops: number, { width = 128, left = 320 - width / 2, light = 1 } = {}) {
  const inTower = (x: number) => x >= left && x < left + width
  const picture = map(
    fromTop((x, y) => (y >= 250 ? 0.05 * light : sky(y, light * 2 ** (inTower(x) ? -stops : 0)))),
  )
  const beside = (side: number) =>
    lumaWhere(picture, (x, y) => y === 240 && side * (x - left + 0.5) > 3 && side * (x - left + 0.5) < 33)
  return Math.max(spread(beside(1)), spread(beside(-1)))
}
export const RIM_STOPS = [0.5, 1, 1.5, 2, 3, 4, 5]

/** The level of a flat grey 10 pixels under that sky. */
export const ground = (map: Mapper, grey: number) =>
  pixelOf(map(fromTop((_, y) => (y >= 200 ? grey : sky(y)))), 320, HEIGHT - 211)[1]

/** The deviation of levels along the rows of that sky, with ±4% of noise. */
export function grain(map: Mapper) {
  const picture = map(fromTop((x, y) => (y >= 250 ? 0.05 : sky(y, 0.96 + 0.08 * noise(x, y)))))
  return mean([220, 240, 260].map((row) => deviation(lumaWhere(picture, (_, y) => y === row))))
}

/** The rise round a sun in a bright sky. */
export function sun(map: Mapper, { sky = 2.5, width = 7, peak = 300, centre = undefined, light = 1 } = {}) {
  const lightAt = (r: number) => (light * peak) / (1 + (r / width) ** 2) ** 1.5
  return rays(map(radial(lightAt, { ground: light * sky, centre })), centre).rise
}

function windowOf({ width = 300, height = 200, centre = [320, 180], light = 6 } = {}) {
  const outside = (x: number, y: number) =>
    Math.max(Math.abs(x + 0.5 - centre[0]) - width / 2, Math.abs(y + 0.5 - centre[1]) - height / 2)
  const lightAt = (x: number, y: number) => light * 2 ** (noise(x >> 2, y >> 2) - 0.5)
  return { outside, on: (wall: number) => (x, y) => (outside(x, y) < 0 ? lightAt(x, y) : wall) }
}

/** The spread of a flat wall round a textured window. */
export function stain(map: Mapper, wall: number, shape = {}) {
  const { outside, on } = windowOf(shape)
  return spread(lumaWhere(map(paint(WIDTH, HEIGHT, on(wall))), (x, y) => outside(x, y) > 3))
}

/** The spread of the centre of a bar as it slides across that window in a dark room, up to `reach` pixels from its middle row. */
export function bar(
  map: Mapper,
  grey: number,
  { slant = 0.2, thickness = 7, steps = 4, reach = 96, ...shape } = {},
) {
  const room = windowOf(shape).on(0.04)
  const levels = range(steps).flatMap((step) => {
    const centreAt = (y: number) => 250 + 37.25 * step + slant * (y - 180)
    const isBar = (x: number, y: number) => Math.abs(x - centreAt(y)) < thickness / 2
    const picture = map(paint(WIDTH, HEIGHT, (x, y) => (isBar(x, y) ? grey : room(x, y))))
    return range(2 * reach, 180 - reach).map((y) => pixelOf(picture, Math.round(centreAt(y)), y)[1])
  })
  return spread(levels)
}

/** The spread of a counter from 3 to 20 pixels off a slanted strip of sun. */
export function teeth(map: Mapper) {
  const off = (x: number, y: number) => Math.abs(y - 130 - 0.15 * (x - 320)) - 14
  const onCounter = (x: number, y: number) => Math.abs(x - 320) < 160 && off(x, y) < 24
  const lightAt = (x: number, y: number) =>
    off(x, y) < 0 ? 4 * 2 ** (0.4 * noise(x >> 1, y >> 1) - 0.2) : 0.2
  const picture = map(paint(WIDTH, HEIGHT, (x, y) => (onCounter(x, y) ? lightAt(x, y) : 0.03)))
  return spread(lumaWhere(picture, (x, y) => Math.abs(x - 320) < 140 && off(x, y) > 3 && off(x, y) < 20))
}

/** Rolls an image by 16 pixels, 8 times. The 99th percentile of each point's range of levels, away from the seams. */
export function breathing(map: Mapper, { width, height, data }: Image) {
  const pictures = range(9).map((step) => {
    const rolled = new Float32Array(data.length)
    for (let y = 0; y < height; y++) {
      const row = data.subarray(4 * y * width, 4 * (y + 1) * width)
      rolled.set(row.subarray(0, row.length - 64 * step), 4 * y * width + 64 * step)
      rolled.set(row.subarray(row.length - 64 * step), 4 * y * width)
    }
    return lumaOf(map({ width, height, data: rolled })).data
  })
  const [first, columns] = [Math.floor(width / 4), Math.floor(width / 2) - 128]
  const ranges = new Float64Array(columns * height).map((_, i) => {
    const levels = pictures.map(
      (luma, step) => luma[Math.floor(i / columns) * width + first + (i % columns) + 16 * step],
    )
    return Math.max(...levels) - Math.min(...levels)
  })
  return quantile(ranges, 0.99)
}

/** Filters the rows to `count` values each, and transposes. `tapsAt` gives [the first place, ...weights]. */
function along({ width, height, data }: Plane, count: number, tapsAt): Plane {
  const values = new Float64Array(count * height)
  for (let x = 0; x < count; x++) {
    const [first, ...weights] = tapsAt(x)
    weights.forEach((weight, i) => {
      const from = Math.min(Math.max(first + i, 0), width - 1)
      for (let y = 0; y < height; y++) values[x * height + y] += weight * data[y * width + from]
    })
  }
  return { width: height, height: count, data: values }
}
const down = (x: number) => [2 * x - 1, 1 / 8, 3 / 8, 3 / 8, 1 / 8]
const up = (x: number) => (x & 1 ? [x >> 1, 0.75, 0.25] : [(x >> 1) - 1, 0.25, 0.75])
const halved = (plane: Plane) => along(along(plane, plane.width >> 1, down), plane.height >> 1, down)
const enlarged = (plane: Plane, { width, height }: Plane) => along(along(plane, width, up), height, up)

const LINEAR = Float64Array.from({ length: 256 }, (_, level) => decode(level))
const mapped = (plane: Plane, change) => ({ ...plane, data: plane.data.map(change) })

/** The share of the scene's contrast that is shown in five bands, the finest first: in bright regions, and in dark ones. */
export function depth(image: Image, picture: Picture) {
  const peakAt = (i: number) => Math.max(image.data[4 * i], image.data[4 * i + 1], image.data[4 * i + 2])
  const stops = mapped(lumaOf(image), (luma, i) =>
    Math.log2((0.6 * luma + 0.4 * peakAt(i)) / 0.18 + 2 ** -10),
  )
  const linear = new Float64Array(picture.data.length).map((_, i) => LINEAR[picture.data[i]])
  let planes = [
    stops,
    mapped(lumaOf({ ...picture, data: linear }), (luma) => Math.log2(luma + 0.005)),
    mapped(stops, (value) => Number(value > 1.5)),
    mapped(stops, (value) => Number(value < -2)),
  ]
  const bands = range(5).map(() => {
    const next = planes.map(halved)
    const [scene, shown] = planes.map(({ data }) => data)
    const [level, shownLevel, light, dark] = next.map((plane) => enlarged(plane, planes[0]).data)
    planes = next
    const shareWhere = (counts: (i: number) => boolean) => {
      let [kept, given, count] = [0, 0, 0]
      for (let i = 0; i < scene.length; i++) {
        if (!counts(i)) continue
        const band = scene[i] - level[i]
        const weight = band / (0.3 + Math.abs(band))
        kept += weight * (shown[i] - shownLevel[i])
        given += weight * band
        count++
      }
      return count < 12 ? NaN : kept / given
    }
    return [
      shareWhere((i) => level[i] > 2.8 && light[i] > 0.9),
      shareWhere((i) => level[i] > -7 && level[i] < -3 && dark[i] > 0.9),
    ]
  })
  return {
    fine: bands[0][0],
    coarse: bands[4][0],
    dark: mean(bands.map((band) => band[1]).filter(Number.isFinite)),
  }
}

/** Clouds of every size from 4 to 200 pixels, `stops` over middle grey, above a dark ground. */
export const clouds = (stops: number, ground = 0.05) =>
  fromTop((x, y) => {
    const waves = [4, 11, 29, 77, 200].map((size) =>
      Math.sin((6.3 * x) / size + 2 * Math.sin((4 * y) / size)),
    )
    return y >= 280 ? ground : 0.18 * 2 ** (stops + mean(waves))
  })

/** The most that a dim wall is lighter near a figure, between letterbox bars or round a speck, than it is alone. */
export function glowBeside(map: Mapper, { wall = 0.02, object = 0, shape = 'figure' } = {}) {
  const outside = {
    figure: (x: number, y: number) => Math.max(Math.abs(x - 320) - 60, Math.abs(y - 180) - 120),
    bars: (_x: number, y: number) => 120 - Math.abs(y - 180),
    disc: (x: number, y: number) => Math.hypot(x - 320, y - 180) - 40,
  }[shape]
  const alone = paint(WIDTH, HEIGHT, () => wall)
  const image = paint(WIDTH, HEIGHT, (x, y) => (outside(x, y) < 0 ? object : wall))
  const levels = lumaWhere(map(image), (x, y) => outside(x, y) > 3)
  return quantile(levels, 1) - lumaOf(map(alone)).data[WIDTH * (HEIGHT / 2)]
}
