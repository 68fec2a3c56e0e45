import { FloatType, Matrix3 } from 'three'
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js'
import { arrange, requireSize, truncated, type HdrImage } from './HdrImage.js'
import { toRec709, XYZ } from './primaries.js'

const LONGEST_HEADER = 1 << 20
/** No real pixel is further from square than this. */
const MOST_ASPECT = 16

function headerText(buffer: ArrayBuffer): string {
  return new TextDecoder('latin1').decode(buffer.slice(0, LONGEST_HEADER))
}

/** Old files have no magic line, only a FORMAT line. */
export function isRadiance(buffer: ArrayBuffer): boolean {
  const text = headerText(buffer)
  return text.startsWith('#?') || /^FORMAT=32-bit_rle_/m.test(text)
}

/** The numbers on each line that sets `name`. Such lines are optional, so one that makes no sense counts as not given. */
function numbersOf(header: string, name: string): number[][] {
  return [...header.matchAll(new RegExp(`^${name}=(.*)`, 'gm'))]
    .map(([, values]) => values.trim().split(/\s+/).map(Number))
    .filter((numbers) =>
      numbers.every((value) => Number.isFinite(value) && (value > 0 || name === 'PRIMARIES')),
    )
}

/** Each tool that changed the picture adds a line, so they multiply. */
const productOf = (header: string, name: string, index = 0): number =>
  numbersOf(header, name).reduce((product, numbers) => product * (numbers[index] ?? 1), 1)

/** Undoes EXPOSURE and COLORCORR, and converts the primaries. */
function colorMatrix(header: string): Matrix3 {
  const format = header.match(/^FORMAT=\s*(\S+)/m)?.[1] ?? '32-bit_rle_rgbe'
  if (!/^32-bit_rle_(rgb|xyz)e$/.test(format))
    throw new Error(`its format is ${format}. Export it as 32-bit_rle_rgbe.`)
  const primaries = format.endsWith('xyze') ? XYZ : numbersOf(header, 'PRIMARIES').at(-1)
  const [r, g, b] = [0, 1, 2].map(
    (i) => 1 / (productOf(header, 'EXPOSURE') * productOf(header, 'COLORCORR', i)),
  )
  return (primaries ? toRec709(primaries) : new Matrix3()).multiply(new Matrix3(r, 0, 0, 0, g, 0, 0, 0, b))
}

/** The bytes that the scanlines take. three's loader would show missing ones as black. */
function measurePixels(bytes: Uint8Array, length: number, lines: number): number {
  const runLengthCoded = length >= 8 && bytes[0] === 2 && bytes[1] === 2 && bytes[2] < 128
  let at = runLengthCoded ? 0 : 4 * length * lines
  for (let line = 0; runLengthCoded && line < lines; line++) {
    if (
      at + 4 <= bytes.length &&
      (bytes[at] !== 2 || bytes[at + 1] !== 2 || 256 * bytes[at + 2] + bytes[at + 3] !== length)
    ) {
      throw new Error(
        `its scanline ${line + 1} is damaged, as when a file is saved or sent as text. Copy it again.`,
      )
    }
    at += 4
    for (let filled = 0; filled < 4 * length;) {
      if (at >= bytes.length) throw truncated()
      const count = bytes[at]
      filled += count > 128 ? count - 128 : count
      at += count > 128 ? 2 : 1 + count
    }
  }
  if (at <= bytes.length) return at
  if (runLengthCoded) throw truncated()
  throw new Error(
    'it has fewer pixels than its header says: it is truncated, or in the run-length coding of before 1991. Export it again.',
  )
}

/** Reads the header here, since three's loader ignores or refuses much of it, and leaves it the pixels. */
export function decodeRadiance(buffer: ArrayBuffer): HdrImage {
  const text = headerText(buffer)
  const found = /^([-+])([XY]) +(\d+) +([-+])(?!\2)[XY] +(\d+) *\r?\n/m.exec(text)
  if (found === null)
    throw new Error('its header has no size line, so it is truncated or damaged. Copy or download it again.')
  const header = text.slice(0, found.index)
  const [sizeLine, lineSign, lineAxis, lineCount, pixelSign, pixelCount] = found
  const [lines, length] = [Number(lineCount), Number(pixelCount)]
  const byRows = lineAxis === 'Y'
  const [width, height] = byRows ? [length, lines] : [lines, length]
  requireSize(width, height)
  const matrix = colorMatrix(header)

  const pixels = new Uint8Array(buffer, found.index + sizeLine.length)
  const plainHeader = new TextEncoder().encode(
    `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${lines} +X ${length}\n`,
  )
  const plain = new Uint8Array(plainHeader.length + measurePixels(pixels, length, lines))
  plain.set(plainHeader)
  plain.set(pixels.subarray(0, plain.length - plainHeader.length), plainHeader.length)
  const { data } = new HDRLoader().setDataType(FloatType).parse(plain.buffer)

  const [xSign, ySign] = byRows ? [pixelSign, lineSign] : [lineSign, pixelSign]
  const indexOf = (x: number, y: number): number => {
    const column = xSign === '+' ? x : width - 1 - x
    const row = ySign === '-' ? y : height - 1 - y
    return byRows ? row * width + column : column * height + row
  }
  const aspect = productOf(header, 'PIXASPECT')
  return arrange(
    data as Float32Array,
    { width, height, pixelAspect: Math.max(aspect, 1 / aspect) <= MOST_ASPECT ? 1 / aspect : 1 },
    indexOf,
    matrix,
  )
}
