// OpenEXR's luminance/chroma files, whose subsampled channels three's loader reads as black.
import { DataUtils, MathUtils } from 'three'
import { unzlibSync } from 'three/addons/libs/fflate.module.js'
import { decodePiz, type Plane } from './piz.js'

export interface Channel {
  name: string
  isHalf: boolean
  /** Pixels across and down for each of its values. */
  sampling: [number, number]
}

const [NONE, ZIPS, ZIP, PIZ] = [0, 2, 3, 4]
const ROWS_A_CHUNK: Record<number, number> = { [NONE]: 1, [ZIPS]: 1, [ZIP]: 16, [PIZ]: 32 }

/** Before deflating, the even and odd bytes were parted, and each was replaced by its step from the last. */
function inflate(bytes: Uint8Array): Uint8Array {
  const steps = unzlibSync(bytes)
  for (let i = 1; i < steps.length; i++) steps[i] += steps[i - 1] - 128
  return steps.map((_, i) => steps[(i >> 1) + (i % 2) * Math.ceil(steps.length / 2)])
}

/** Each channel's values, top row first. */
function readPlanes(
  view: DataView,
  table: number,
  channels: Channel[],
  compression: number,
  window: Plane,
): number[][] {
  const planes = channels.map((): number[] => [])
  const rowsAChunk = ROWS_A_CHUNK[compression]
  for (let first = 0; first < window.height; first += rowsAChunk, table += 8) {
    const at = Number(view.getBigUint64(table, true))
    const bytes = new Uint8Array(view.buffer, at + 8, view.getUint32(at + 4, true))
    const rows = Array.from({ length: Math.min(rowsAChunk, window.height - first) }, (_, y) => first + y)
    const sizes = channels.map(({ sampling: [across, down] }) => ({
      width: window.width / across,
      height: rows.filter((row) => row % down === 0).length,
    }))
    // A chunk that would have grown is stored as it is.
    const isPacked = bytes.length < 2 * sizes.reduce((sum, { width, height }) => sum + width * height, 0)
    const append = (words: Uint16Array, channel: number): void =>
      words.forEach((word) => planes[channel].push(DataUtils.fromHalfFloat(word)))
    if (isPacked && compression === PIZ) {
      decodePiz(bytes, sizes).forEach(append)
      continue
    }
    const words = new Uint16Array((isPacked ? inflate(bytes) : bytes.slice()).buffer)
    let used = 0
    for (const row of rows)
      channels.forEach(
        ({ sampling }, i) =>
          row % sampling[1] === 0 && append(words.subarray(used, (used += sizes[i].width)), i),
      )
  }
  return planes
}

/** RGBA, bottom row first. `table` is where the offsets of the chunks start. */
export function decodeLumaChroma(
  view: DataView,
  table: number,
  channels: Channel[],
  compression: number,
  window: Plane,
): Float32Array {
  const [luma, red, blue] = ['Y', 'RY', 'BY'].map((name) =>
    channels.findIndex((channel) => channel.name === name),
  )
  if (
    Math.min(luma, red, blue) < 0 ||
    !channels.every(({ isHalf }) => isHalf) ||
    !(compression in ROWS_A_CHUNK)
  )
    throw new Error(
      'it has subsampled channels, and is not half-float Y, RY and BY with ZIP, PIZ, B44 or no compression. Export it as RGB.',
    )
  const { width, height } = window
  const planes = readPlanes(view, table, channels, compression, window)
  const valueAt = (channel: number, x: number, y: number): number => {
    const [across, down] = channels[channel].sampling
    const [u, v, columns, rows] = [x / across, y / down, width / across, height / down]
    const at = (column: number, row: number): number =>
      planes[channel][Math.min(row, rows - 1) * columns + Math.min(column, columns - 1)]
    const along = (row: number): number =>
      MathUtils.lerp(at(Math.floor(u), row), at(Math.ceil(u), row), u % 1)
    return MathUtils.lerp(along(Math.floor(v)), along(Math.ceil(v)), v % 1)
  }
  const pixels = new Float32Array(4 * width * height)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const level = valueAt(luma, x, y)
      const [r, b] = [level * (1 + valueAt(red, x, y)), level * (1 + valueAt(blue, x, y))]
      pixels.set([r, (level - 0.2126 * r - 0.0722 * b) / 0.7152, b], 4 * ((height - 1 - y) * width + x))
    }
  }
  return pixels
}
