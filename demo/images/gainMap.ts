// How an Ultra HDR photograph's gain map is applied, from Adobe's XMP or from ISO 21496-1.
import type { Segment } from './jpeg.js'

/** For one colour channel. The two ends are in stops. */
export interface Gain {
  least: number
  most: number
  gamma: number
  baseOffset: number
  resultOffset: number
}

const ISO = 'urn:iso:std:iso:ts:21496:-1\0'

function fromXmp(xmp: string): Gain[] {
  // A value is an attribute, or an element with one number or a list of three.
  function valueOf(name: string, channel: number, usual: number): number {
    const [, attribute, element] =
      new RegExp(`hdrgm:${name}(?:\\s*=\\s*["']([^"']*)|>([^]*?)</hdrgm:${name}>)`).exec(xmp) ?? []
    const numbers = (attribute ?? element ?? '').replace(/<[^>]*>/g, ' ').match(/[-+\d.e]+/gi) ?? []
    return Number(numbers[channel] ?? numbers[0] ?? usual)
  }
  return [0, 1, 2].map((channel) => ({
    least: valueOf('GainMapMin', channel, 0),
    most: valueOf('GainMapMax', channel, NaN),
    gamma: valueOf('Gamma', channel, 1),
    baseOffset: valueOf('OffsetSDR', channel, 1 / 64),
    resultOffset: valueOf('OffsetHDR', channel, 1 / 64),
  }))
}

/** Two versions, flags, two headrooms, and then five fractions for each channel. They may share one denominator. */
function fromIso(view: DataView, start: number): Gain[] {
  const flags = view.getUint8(start + 4)
  const isShared = (flags & 0x08) !== 0
  const fraction = (index: number): number =>
    isShared
      ? view.getInt32(start + 9 + 4 * index) / view.getUint32(start + 5)
      : view.getInt32(start + 5 + 8 * index) / view.getUint32(start + 9 + 8 * index)
  return [0, 1, 2].map((channel) => {
    const [least, most, gamma, baseOffset, resultOffset] = [2, 3, 4, 5, 6].map((index) =>
      fraction(index + (flags & 0x80 ? 5 * channel : 0)),
    )
    return { least, most, gamma, baseOffset, resultOffset }
  })
}

/** The gains of a picture that is a gain map, or undefined if it is something else, such as a thumbnail. */
export function gainsOf(view: DataView, segments: Segment[]): Gain[] | undefined {
  const xmp = segments.find(({ text }) => text.includes('hdrgm:GainMapMax'))
  const iso = segments.find(({ text }) => text.startsWith(ISO) && text.length > ISO.length + 4)
  const gains = xmp ? fromXmp(xmp.text) : iso && fromIso(view, iso.start + 4 + ISO.length)
  return gains?.every((gain) => Object.values(gain).every(Number.isFinite) && gain.gamma > 0)
    ? gains
    : undefined
}
