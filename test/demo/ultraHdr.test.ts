import { DataUtils } from 'three'
import { expect, it } from 'vitest'
import { decodeUltraHdr } from '../../demo/images/ultraHdr.js'

const bytesOf = (text: string) => [...text].map((letter) => letter.charCodeAt(0))
const wide = (value: number, length = 4) =>
  Array.from({ length }, (_, i) => (value >> (8 * (length - 1 - i))) & 255)
const segment = (marker: number, content: number[]) => [
  0xff,
  marker,
  ...wide(content.length + 2, 2),
  ...content,
]
const tiff = (tag: number, count: number, value: number[]) => [
  ...bytesOf('MM\0*'),
  ...wide(8),
  0,
  1,
  ...wide(tag, 2),
  0,
  7,
  ...wide(count),
  ...value,
  ...wide(0),
]

/** A JPEG of 32×16 whose left and right halves have these levels, without its first marker. */
async function halves(left: number, right: number) {
  const context = new OffscreenCanvas(32, 16).getContext('2d')
  for (const [i, level] of [left, right].entries())
    Object.assign(context, { fillStyle: `rgb(${level} ${level} ${level})` }).fillRect(16 * i, 0, 16, 16)
  return [
    ...new Uint8Array(
      await (await context.canvas.convertToBlob({ type: 'image/jpeg', quality: 1 })).arrayBuffer(),
    ),
  ].slice(2)
}

/** White, with no gain on the left and all of it on the right. Its Exif comes first, as a camera's does. */
async function photograph(metadata: number[], orientation = 1) {
  const map = [0xff, 0xd8, ...metadata, ...(await halves(0, 255))]
  const pixels = await halves(255, 255)
  const exif = segment(0xe1, [...bytesOf('Exif\0\0'), ...tiff(0x0112, 1, [0, orientation, 0, 0])])
  const entries = [...Array(20).fill(0), ...wide(map.length), ...wide(58 + pixels.length), ...wide(0)]
  const index = segment(0xe2, [...bytesOf('MPF\0'), ...tiff(0xb002, 32, wide(26)), ...entries])
  return Uint8Array.from([0xff, 0xd8, ...exif, ...index, ...pixels, ...map]).buffer
}

const xmp = (text: string) =>
  segment(0xe1, bytesOf(`http://ns.adobe.com/xap/1.0/\0<x hdrgm:OffsetSDR="0" hdrgm:OffsetHDR="0" ${text}`))
const colorAt = ({ data, width, height }, x: number, y: number) =>
  [0, 1, 2].map((c) => DataUtils.fromHalfFloat(data[4 * ((height - 1 - y) * width + x) + c]))
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 1))
const fractions = [0, 3, ...[1, 2, 3].flatMap((most) => [0, most, 1, 0, 0])].flatMap((value) => [
  ...wide(value),
  ...wide(1),
])

it.each([
  ['one gain', xmp('hdrgm:GainMapMax="2"/>'), [4, 4, 4]],
  [
    'a gain for each channel',
    xmp(
      '><hdrgm:GainMapMax><rdf:Seq><rdf:li>1</rdf:li><rdf:li>2</rdf:li><rdf:li>3</rdf:li></rdf:Seq></hdrgm:GainMapMax>',
    ),
    [2, 4, 8],
  ],
  [
    'the gains of ISO 21496-1',
    segment(0xe2, [...bytesOf('urn:iso:std:iso:ts:21496:-1\0'), 0, 0, 0, 0, 0x80, ...fractions]),
    [2, 4, 8],
  ],
])('applies %s in a photograph with Exif', async (_, metadata, expected) => {
  const image = await decodeUltraHdr(await photograph(metadata))
  expect([colorAt(image, 4, 8), colorAt(image, 28, 8)]).toEqual([near([1, 1, 1]), near(expected)])
})

it('turns a portrait photograph along with its gain map, and says when one is cut', async () => {
  const file = await photograph(xmp('hdrgm:GainMapMax="2"/>'), 6)
  const image = await decodeUltraHdr(file)
  expect([image.width, image.height, colorAt(image, 8, 4), colorAt(image, 8, 28)]).toEqual([
    16,
    32,
    near([1, 1, 1]),
    near([4, 4, 4]),
  ])
  await expect(decodeUltraHdr(file.slice(0, -50))).rejects.toThrow('truncated')
})
