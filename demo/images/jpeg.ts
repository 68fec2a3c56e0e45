// The segments of a JPEG file, and what an Ultra HDR photograph keeps in them.
import { truncated } from './HdrImage.js'

export interface Segment {
  marker: number
  /** Of its marker, and of its end, in the file. */
  start: number
  end: number
  /** Its content as text, which starts with the name of its kind. */
  text: string
}

const START_OF_SCAN = 0xffda
const EXIF = 'Exif\0\0'

/** The segments of the picture that starts at `first`, up to its pixels. */
export function segmentsOf(view: DataView, first: number): Segment[] {
  const segments: Segment[] = []
  for (let start = first + 2; view.getUint16(start) !== START_OF_SCAN;) {
    if (view.getUint8(start) !== 0xff) throw truncated()
    // Any number of these bytes may pad a marker.
    if (view.getUint8(start + 1) === 0xff) {
      start++
      continue
    }
    const end = start + 2 + view.getUint16(start + 2)
    const text = new TextDecoder('latin1').decode(new Uint8Array(view.buffer, start + 4, end - start - 4))
    segments.push({ marker: view.getUint16(start), start, end, text })
    start = end
  }
  return segments
}

export function sizeOf(view: DataView, segments: Segment[]): [number, number] {
  const frame = segments.find(({ marker }) => marker >= 0xffc0 && marker <= 0xffc2)
  if (frame === undefined) throw truncated()
  return [view.getUint16(frame.start + 7), view.getUint16(frame.start + 5)]
}

/** A tag of the first directory of the TIFF structure at `base`: its place, and whether the numbers are little-endian. */
function findTag(view: DataView, base: number, tag: number): [number, boolean] | undefined {
  const isLittle = view.getUint8(base) === 0x49
  const directory = base + view.getUint32(base + 4, isLittle)
  for (let i = 0; i < view.getUint16(directory, isLittle); i++) {
    if (view.getUint16(directory + 2 + 12 * i, isLittle) === tag) return [directory + 2 + 12 * i, isLittle]
  }
  return undefined
}

/** Exif's orientation, 1 to 8. */
export function orientationOf(view: DataView, segments: Segment[]): number {
  const exif = segments.find(({ text }) => text.startsWith(EXIF))
  const tag = exif && findTag(view, exif.start + 4 + EXIF.length, 0x0112)
  return tag ? view.getUint16(tag[0] + 8, tag[1]) : 1
}

/** Where the pictures after the first start and end (CIPA DC-007, Multi-Picture Format). */
export function furtherPictures(view: DataView, segments: Segment[]): [number, number][] {
  const index = segments.find(({ text }) => text.startsWith('MPF\0'))
  const base = (index?.start ?? 0) + 8
  const tag = index && findTag(view, base, 0xb002)
  if (!tag) return []
  const [at, isLittle] = tag
  const entries = base + view.getUint32(at + 8, isLittle)
  return Array.from({ length: Math.min(view.getUint32(at + 4, isLittle) / 16, 16) - 1 }, (_, i) => {
    const [size, offset] = [20, 24].map((place) => view.getUint32(entries + 16 * i + place, isLittle))
    return [base + offset, base + offset + size]
  })
}

/** The picture from `start` to `end` without its Exif, so that the browser does not turn it. */
export function withoutExif(view: DataView, segments: Segment[], start: number, end: number): Blob {
  const exif = segments.find(({ text }) => text.startsWith(EXIF)) ?? { start: end, end }
  const part = (from: number, to: number): BlobPart =>
    new Uint8Array(view.buffer as ArrayBuffer, from, to - from)
  return new Blob([part(start, exif.start), part(exif.end, end)], { type: 'image/jpeg' })
}
