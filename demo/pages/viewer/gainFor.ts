import { DataUtils } from 'three'
import type { HdrImage } from '../../images/HdrImage.js'

const MOST_SAMPLES = 100_000
/** Under the end of half floats. */
const BRIGHTEST = 60_000
/** In stops. A pixel as near as this to the next is part of a plain backdrop, which says nothing of the light. */
const PLAIN = 0.02

/** The factor that lights a picture as a game would be, whatever the file's units. */
export function gainFor({ data }: HdrImage): number {
  const stride = 4 * Math.ceil(data.length / 4 / MOST_SAMPLES)
  const stopsAt = (at: number): number => {
    const [r, g, b] = Array.from(data.subarray(at, at + 3), DataUtils.fromHalfFloat)
    return Math.log2(0.2126 * r + 0.7152 * g + 0.0722 * b)
  }
  const [lit, textured]: number[][] = [[], []]
  for (let at = 0; at < data.length; at += stride) {
    const stops = stopsAt(at)
    if (!Number.isFinite(stops)) continue
    lit.push(stops)
    if (Math.abs(stops - stopsAt(at + 4)) > PLAIN) textured.push(stops)
  }
  if (lit.length === 0) return 1
  const counted = textured.length > lit.length / 100 ? textured : lit
  const grey = counted.reduce((a, b) => a + b) / counted.length
  // Positive half floats have the order of their bits.
  const peak = DataUtils.fromHalfFloat(
    data.reduce((most, bits, i) => (i % 4 < 3 && bits > most ? bits : most), 0),
  )
  return Math.min(0.18 / 2 ** grey, BRIGHTEST / peak)
}
