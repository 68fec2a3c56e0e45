import { FloatType } from 'three'
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js'
import { messageOf } from '../messageOf.js'
import { arrange, requireSize, truncated, type HdrImage } from './HdrImage.js'
import { toRec709 } from './primaries.js'
import { decodeLumaChroma, type Channel } from './lumaChroma.js'

// Bits of the version field.
const TILED = 0x200
const DEEP = 0x800
const MULTIPART = 0x1000

const B44_COMPRESSIONS = [6, 7]

/** The first part's attributes, and where the headers end. */
interface Header {
  attributes: Map<string, DataView>
  end: number
}

function readHeader(view: DataView): Header {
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

function inspect(buffer: ArrayBuffer): Header {
  try {
    const view = new DataView(buffer)
    const { attributes, end } = readHeader(view)
    readWindow(attributes.get('dataWindow'))
    requireLastChunk(view, end)
    return { attributes, end }
  } catch (error) {
    throw error instanceof RangeError ? truncated() : error
  }
}

/** Each entry is a name and 16 bytes: the type first, and the sampling last. */
function readChannels(list: DataView | undefined): Channel[] {
  const channels: Channel[] = []
  for (let at = 0; list !== undefined && list.getUint8(at) !== 0; at += 16) {
    let name = ''
    for (let code; (code = list.getUint8(at++)) !== 0;) name += String.fromCharCode(code)
    channels.push({
      name,
      isHalf: list.getInt32(at, true) === 1,
      sampling: [list.getInt32(at + 8, true), list.getInt32(at + 12, true)],
    })
  }
  return channels
}

/** The names under which three's loader takes the channels: a lone one as Y, and the first layer that has R, G and B as those. */
function readableNames(channels: Channel[]): string[] {
  const names = channels.map(({ name }) => name)
  if (names.length === 1) return ['Y']
  const hasColor = (layer: string): boolean => [...'RGB'].every((letter) => names.includes(layer + letter))
  const layer = ['', ...names.map((name) => name.slice(0, name.lastIndexOf('.') + 1))].find(hasColor)
  // Other channels of no layer would be taken for this one's.
  return layer
    ? names.map((name) =>
        name === layer + name.slice(-1) ? name.slice(-1) : name.includes('.') ? name : `other.${name}`,
      )
    : names
}

/** The header may change its length, since three's loader does not use the chunks' offsets. */
function withChannelsNamed(
  buffer: ArrayBuffer,
  list: DataView,
  channels: Channel[],
  names: string[],
): ArrayBuffer {
  const bytes = new Uint8Array(buffer)
  let at = list.byteOffset
  const entries = channels.flatMap(({ name }, i) => {
    at += name.length + 17
    return [...[...names[i]].map((letter) => letter.charCodeAt(0)), ...bytes.subarray(at - 17, at)]
  })
  const renamed = new Uint8Array(list.byteOffset + entries.length + bytes.length - at)
  renamed.set(bytes.subarray(0, list.byteOffset))
  renamed.set(entries, list.byteOffset)
  renamed.set(bytes.subarray(at), list.byteOffset + entries.length)
  new DataView(renamed.buffer).setUint32(list.byteOffset - 4, entries.length + 1, true)
  return renamed.buffer
}

function readPixels(buffer: ArrayBuffer, { attributes, end }: Header): ArrayLike<number> {
  const list = attributes.get('channels')
  const channels = readChannels(list)
  const compression = attributes.get('compression')?.getUint8(0) ?? 0
  const isSubsampled = channels.some(({ sampling }) => sampling[0] !== 1 || sampling[1] !== 1)
  if (isSubsampled && !B44_COMPRESSIONS.includes(compression))
    return decodeLumaChroma(
      new DataView(buffer),
      end,
      channels,
      compression,
      readWindow(attributes.get('dataWindow')),
    )
  const names = readableNames(channels)
  if (list !== undefined && names.some((name, i) => name !== channels[i].name))
    buffer = withChannelsNamed(buffer, list, channels, names)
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
  const header = inspect(buffer)
  const { attributes } = header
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
    readPixels(buffer, header),
    { width, height, pixelAspect },
    indexOf,
    primaries && toRec709(primaries),
  )
}
