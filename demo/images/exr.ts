import { FloatType } from 'three'
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js'
import { messageOf } from '../messageOf.js'
import { arrange, requireSize, truncated, type HdrImage } from './HdrImage.js'
import { toRec709 } from './primaries.js'

// Bits of the version field.
const TILED = 0x200
const DEEP = 0x800
const MULTIPART = 0x1000

const B44_COMPRESSIONS = [6, 7]

/** The first part's attributes, and where the headers end. */
function readHeader(view: DataView): { attributes: Map<string, DataView>; end: number } {
  const attributes = new Map<string, DataView>()
  const multipart = (view.getUint32(4, true) & MULTIPART) !== 0
  let at = 8
  const readName = (): string => {
    let name = ''
    for (let code; (code = view.getUint8(at++)) !== 0;) name += String.fromCharCode(code)
    return name
  }
  do {
    for (let name; (name = readName()) !== '';) {
      readName()
      const size = view.getUint32(at, true)
      if (!attributes.has(name)) attributes.set(name, new DataView(view.buffer, at + 4, size))
      at += 4 + size
    }
  } while (multipart && view.getUint8(at) !== 0)
  return { attributes, end: at + Number(multipart) }
}

/** three's loader reads past the end of some compressions without a word, so the last chunk is checked here. */
function requireLastChunk(view: DataView, tableStart: number): void {
  const flags = view.getUint32(4, true)
  let [first, last] = [Infinity, 0]
  for (let at = tableStart; at < first; at += 8) {
    const offset = Number(view.getBigUint64(at, true))
    if (offset <= at) throw truncated()
    first = Math.min(first, offset)
    last = Math.max(last, offset)
  }
  if (last >= view.byteLength) throw truncated()
  // The chunks of deep and multi-part files have other headers.
  if (flags & (DEEP | MULTIPART)) return
  const sizeAt = last + (flags & TILED ? 16 : 4)
  if (sizeAt + 4 + view.getUint32(sizeAt, true) > view.byteLength) throw truncated()
}

function readWindow(box: DataView | undefined): { left: number; top: number; width: number; height: number } {
  const [left, top, right, bottom] = [0, 4, 8, 12].map((at) => box?.getInt32(at, true) ?? NaN)
  const [width, height] = [right - left + 1, bottom - top + 1]
  requireSize(width, height)
  return { left, top, width, height }
}

function inspect(buffer: ArrayBuffer): Map<string, DataView> {
  try {
    const view = new DataView(buffer)
    const { attributes, end } = readHeader(view)
    readWindow(attributes.get('dataWindow'))
    requireLastChunk(view, end)
    requireFullChannels(attributes)
    return attributes
  } catch (error) {
    throw error instanceof RangeError ? truncated() : error
  }
}

/** three's loader reads subsampled channels as black, unless they are compressed with B44. */
function requireFullChannels(attributes: Map<string, DataView>): void {
  const channels = attributes.get('channels')
  if (channels === undefined || B44_COMPRESSIONS.includes(attributes.get('compression')?.getUint8(0) ?? 0))
    return
  // Each entry is a name and 16 bytes, which end with the sampling across and down.
  for (let at = 0; channels.getUint8(at) !== 0; at += 16) {
    while (channels.getUint8(at++) !== 0);
    if (channels.getInt32(at + 8, true) === 1 && channels.getInt32(at + 12, true) === 1) continue
    throw new Error(
      'its chroma channels are subsampled (luminance/chroma), which three cannot read. Export it as RGB.',
    )
  }
}

function readPixels(buffer: ArrayBuffer): ArrayLike<number> {
  try {
    return new EXRLoader().setDataType(FloatType).parse(buffer).data as Float32Array
  } catch (error) {
    const reason = messageOf(error)
    const cause = /data channels/.test(reason)
      ? 'it has neither R, G and B channels nor a Y channel'
      : `its pixels are damaged or of a kind that three cannot read (${reason})`
    throw new Error(`${cause}. Export it as RGB with ZIP compression.`, { cause: error })
  }
}

/** Shows the display window, in the colours that the file's chromaticities name. */
export function decodeExr(buffer: ArrayBuffer): HdrImage {
  const attributes = inspect(buffer)
  const stored = readWindow(attributes.get('dataWindow'))
  const { left, top, width, height } = readWindow(attributes.get('displayWindow'))
  const chromaticities = attributes.get('chromaticities')
  const primaries =
    chromaticities && Array.from({ length: 8 }, (_, i) => chromaticities.getFloat32(4 * i, true))
  const pixelAspect = attributes.get('pixelAspectRatio')?.getFloat32(0, true) || 1
  const indexOf = (x: number, y: number): number => {
    const [column, row] = [x + left - stored.left, y + top - stored.top]
    const inside = column >= 0 && column < stored.width && row >= 0 && row < stored.height
    return inside ? (stored.height - 1 - row) * stored.width + column : -1
  }
  return arrange(
    readPixels(buffer),
    { width, height, pixelAspect },
    indexOf,
    primaries && toRec709(primaries),
  )
}
