// OpenEXR's PIZ compression, for the files that three's loader cannot take apart: Huffman codes over a Haar wavelet.
import { truncated } from './HdrImage.js'

export interface Plane {
  width: number
  height: number
}

class Bits {
  private at = 0
  constructor(private readonly bytes: Uint8Array) {}

  read(count: number): number {
    let value = 0
    for (const end = this.at + count; this.at < end; this.at++) {
      if (this.at >> 3 >= this.bytes.length) throw truncated()
      value = 2 * value + ((this.bytes[this.at >> 3] >> (7 - (this.at & 7))) & 1)
    }
    return value
  }

  toWholeByte(): void {
    this.at = 8 * Math.ceil(this.at / 8)
  }
}

const LONGEST_CODE = 58

/** Lengths past the longest stand for runs of unused symbols. */
function symbolsByLength(bits: Bits, first: number, last: number): number[][] {
  const symbols = Array.from({ length: LONGEST_CODE + 1 }, (): number[] => [])
  for (let symbol = first; symbol <= last;) {
    const length = bits.read(6)
    if (length <= LONGEST_CODE) symbols[length].push(symbol++)
    else symbol += length === 63 ? bits.read(8) + 6 : length - 57
  }
  return symbols
}

function decodeHuffman(bytes: Uint8Array, count: number): Uint16Array {
  const header = new DataView(bytes.buffer, bytes.byteOffset, 20)
  const repeat = header.getUint32(4, true)
  const bits = new Bits(bytes.subarray(20))
  const symbols = symbolsByLength(bits, header.getUint32(0, true), repeat)
  bits.toWholeByte()
  // Codes are canonical, and the longest come first.
  const firstCodes = new Array<number>(LONGEST_CODE + 1).fill(0)
  for (let length = LONGEST_CODE; length > 1; length--)
    firstCodes[length - 1] = Math.floor((firstCodes[length] + symbols[length].length) / 2)

  const words = new Uint16Array(count)
  for (let at = 0; at < count;) {
    let symbol: number | undefined
    for (let length = 1, code = 0; symbol === undefined; length++) {
      if (length > LONGEST_CODE) throw new Error('its pixels are damaged. Export it again.')
      code = 2 * code + bits.read(1)
      symbol = symbols[length][code - firstCodes[length]]
    }
    if (symbol === repeat) words.fill(words[at - 1], at, (at += bits.read(8)))
    else words[at++] = symbol
  }
  return words
}

/** Undoes the wavelet in place. Values that fit 14 bits are signed, and others wrap around. */
function undoWavelet(words: Uint16Array, { width, height }: Plane, fits14Bits: boolean): void {
  const split = (first: number, second: number): void => {
    const [mean, gap] = [words[first], fits14Bits ? (words[second] << 16) >> 16 : words[second]]
    words[second] = mean - (gap >> 1)
    words[first] = words[second] + gap - (fits14Bits ? 0 : 0x8000)
  }
  for (let step = 2 ** Math.floor(Math.log2(Math.min(width, height))) / 2; step >= 1; step /= 2) {
    const [columns, rows] = [width, height].map((side) => side - (side % (2 * step)))
    for (let y = 0; y < rows; y += 2 * step)
      for (let x = 0; x < columns + (width & step); x += step) split(y * width + x, (y + step) * width + x)
    for (let y = 0; y < rows + (height & step); y += step)
      for (let x = 0; x < columns; x += 2 * step) split(y * width + x, y * width + x + step)
  }
}

/** One chunk of half-float channels, each as a plane of its own. */
export function decodePiz(bytes: Uint8Array, planes: Plane[]): Uint16Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  // A bitmap says which of the 65,536 values occur. Zero always does.
  const [firstByte, lastByte] = [view.getUint16(0, true), view.getUint16(2, true)]
  const bitmap = bytes.subarray(4, 4 + Math.max(lastByte - firstByte + 1, 0))
  const values = [0]
  for (let value = 1; value < 65536; value++)
    if ((bitmap[(value >> 3) - firstByte] >> (value & 7)) & 1) values.push(value)

  const total = planes.reduce((sum, { width, height }) => sum + width * height, 0)
  const words = decodeHuffman(bytes.subarray(8 + bitmap.length), total)
  let at = 0
  return planes.map((plane) => {
    const part = words.subarray(at, (at += plane.width * plane.height))
    undoWavelet(part, plane, values.length <= 1 << 14)
    return part.map((index) => values[index])
  })
}
