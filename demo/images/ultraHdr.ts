import { Color } from 'three'
import { gainsOf, type Gain } from './gainMap.js'
import { arrange, requireSize, truncated, type HdrImage } from './HdrImage.js'
import { furtherPictures, orientationOf, segmentsOf, sizeOf, withoutExif } from './jpeg.js'

const LEVELS = Array.from({ length: 256 }, (_, level) => level / 255)

/** A picture's bytes at a size. Only the photograph's colours are converted to sRGB: a gain map's are numbers. */
async function decode(
  jpeg: Blob,
  width: number,
  height: number,
  isColor: boolean,
): Promise<Uint8ClampedArray> {
  const bitmap = await createImageBitmap(jpeg, { colorSpaceConversion: isColor ? 'default' : 'none' }).catch(
    () => {
      throw new Error(
        'its pixels are damaged, or of a kind that this browser cannot decode. Export it as .exr or .hdr.',
      )
    },
  )
  const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D
  context.drawImage(bitmap, 0, 0, width, height)
  bitmap.close()
  return context.getImageData(0, 0, width, height).data
}

function applyGains(base: Uint8ClampedArray, map: Uint8ClampedArray, gains: Gain[]): Float32Array {
  const light = new Float32Array(base.length)
  const linear = LEVELS.map((level) => new Color(level, 0, 0).convertSRGBToLinear().r)
  gains.forEach(({ least, most, gamma, baseOffset, resultOffset }, channel) => {
    const factors = LEVELS.map((level) => 2 ** (least + (most - least) * level ** (1 / gamma)))
    for (let at = channel; at < base.length; at += 4)
      light[at] = (linear[base[at]] + baseOffset) * factors[map[at]] - resultOffset
  })
  return light
}

function findGainMap(view: DataView): { start: number; end: number; gains: Gain[] } {
  const segments = segmentsOf(view, 0)
  for (const [start, end] of furtherPictures(view, segments)) {
    if (end > view.byteLength) throw truncated()
    const gains = gainsOf(view, segmentsOf(view, start))
    if (gains) return { start, end, gains }
  }
  throw new Error(
    segments.some(({ text }) => /hdrgm|iso:ts:21496/.test(text))
      ? 'its gain map is missing or cannot be read. Export it as .exr or .hdr.'
      : 'it is an ordinary JPEG, with no gain map and so no HDR. Open an Ultra HDR, .hdr or .exr file.',
  )
}

/** Applies the gain map in full, and turns the picture as its Exif says. */
export async function decodeUltraHdr(buffer: ArrayBuffer): Promise<HdrImage> {
  const view = new DataView(buffer)
  try {
    const segments = segmentsOf(view, 0)
    const [width, height] = sizeOf(view, segments)
    requireSize(width, height)
    const { start, end, gains } = findGainMap(view)
    const base = await decode(withoutExif(view, segments, 0, start), width, height, true)
    const map = await decode(withoutExif(view, segmentsOf(view, start), start, end), width, height, false)
    const orientation = orientationOf(view, segments)
    const isTurned = orientation >= 5
    const [flipsX, flipsY] = [
      [2, 3, 7, 8],
      [3, 4, 6, 7],
    ].map((those) => those.includes(orientation))
    const indexOf = (x: number, y: number): number => {
      const [column, row] = [isTurned ? y : x, isTurned ? x : y]
      return (flipsY ? height - 1 - row : row) * width + (flipsX ? width - 1 - column : column)
    }
    const shape = isTurned ? { width: height, height: width } : { width, height }
    return arrange(applyGains(base, map, gains), { ...shape, pixelAspect: 1 }, indexOf)
  } catch (error) {
    throw error instanceof RangeError ? truncated() : error
  }
}
