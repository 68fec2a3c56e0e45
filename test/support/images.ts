import { DataTexture, DataUtils, HalfFloatType, RGBAFormat } from 'three'

/** Linear RGBA, bottom row first. */
export interface Image {
  width: number
  height: number
  data: Float32Array
}
/** 8-bit sRGB RGBA, bottom row first. */
export interface Picture {
  width: number
  height: number
  data: Uint8Array
}

/** The value that a half-float buffer holds, so that a reference starts from what the GPU sees. */
export function toHalf(value: number) {
  if (!Number.isFinite(value)) return value
  return DataUtils.fromHalfFloat(DataUtils.toHalfFloat(Math.min(Math.max(value, -65504), 65504)))
}

export function paint(
  width: number,
  height: number,
  colorAt: (x: number, y: number) => number | number[],
): Image {
  const data = new Float32Array(width * height * 4)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const color = colorAt(x, y)
      const at = 4 * (y * width + x)
      if (typeof color === 'number') {
        data[at] = data[at + 1] = data[at + 2] = toHalf(color)
        data[at + 3] = 1
      } else for (let c = 0; c < 4; c++) data[at + c] = toHalf(color[c] ?? 1)
    }
  }
  return { width, height, data }
}

export function pixelOf({ width, data }: Image | Picture, x: number, y: number) {
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4)]
}

export function scaled(image: Image, factor: number): Image {
  return { ...image, data: image.data.map((value, i) => (i % 4 === 3 ? value : toHalf(value * factor))) }
}

/** Repeatable noise from 0 to 1. */
export function noise(x: number, y: number, seed = 0) {
  let hash = Math.imul(x + 1, 0x9e3779b1) ^ Math.imul(y + 1, 0x85ebca6b) ^ Math.imul(seed + 1, 0xc2b2ae35)
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d)
  hash = Math.imul(hash ^ (hash >>> 12), 0x297a2d39)
  return ((hash ^ (hash >>> 15)) >>> 0) / 2 ** 32
}

/** A textured dim room with a barred window 300 times as bright, and a small lamp. `zoom` gives each pixel zoom² of them. */
export function room(width = 160, height = 120, zoom = 1): Image {
  return paint(width * zoom, height * zoom, (px, py) => {
    const [x, y] = [Math.floor(px / zoom), Math.floor(py / zoom)]
    const [u, v] = [(x + 0.5) / width, (y + 0.5) / height]
    const texture = (0.85 + 0.3 * noise(x >> 1, y >> 1)) * (1 + 0.25 * Math.sin(x / 2.1) * Math.sin(y / 2.7))
    if (Math.hypot((u - 0.2) * width, (v - 0.7) * height) < 2.5) return [60, 40, 15]
    if (u > 0.58 && u < 0.88 && v > 0.4 && v < 0.85 && x % 23 > 1)
      return [10, 15, 24].map((c) => c * texture * (0.5 + v))
    const light = 0.012 * 2 ** (3 * u + 1.5 * v) * texture
    return v < 0.25 ? [1.3 * light, 0.8 * light, 0.4 * light] : [light, light, 0.9 * light]
  })
}

export const flat = (color: number | number[], width = 64, height = 48) => paint(width, height, () => color)

/** A copy with some pixels replaced, given as [x, y, colour]. */
export function withPixels(image: Image, pixels: [number, number, number | number[]][]): Image {
  const data = image.data.slice()
  for (const [x, y, color] of pixels)
    data.set(typeof color === 'number' ? [color, color, color] : color, 4 * (y * image.width + x))
  return { ...image, data }
}

/** The green level of each pixel along a row. */
export const rowOf = (picture: Picture, y: number) =>
  Array.from({ length: picture.width }, (_, x) => pixelOf(picture, x, y)[1])

/** An 8-bit sRGB level as linear light. */
export const decode = (level: number) =>
  level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4

/** Like a game frame: textured, shaded arches and a slanted patch of sun, with a clouded sky in each arch. */
export function arcade(width = 400, height = 280): Image {
  return paint(width, height, (x, y) => {
    const stone = (0.8 + 0.4 * noise(x >> 2, (y + x / 7) >> 1)) * (1 + 0.2 * Math.sin(x / 5.3 + y / 9))
    const across = ((x + y / 9) % 130) - 65
    if (y > 120 && Math.hypot(across, Math.max(y - 190, 0)) < 34)
      return [2, 2.6, 4].map(
        (sky) => sky * 2 ** (0.4 * Math.sin(x / 4 + Math.sin(y / 5)) * Math.sin(y / 3.1)),
      )
    const sunlit = y < 100 && Math.abs(x - 1.4 * y - 130) < 40
    return [1, 0.9, 0.75].map((tint) => tint * stone * (sunlit ? 2.5 : 0.05 * 2 ** (x / 250)))
  })
}

export function halfTexture({ width, height, data }: Image) {
  const halves = Uint16Array.from(data, DataUtils.toHalfFloat)
  return Object.assign(new DataTexture(halves, width, height, RGBAFormat, HalfFloatType), {
    needsUpdate: true,
  })
}
