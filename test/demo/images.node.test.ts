import { DataUtils, Vector3 } from 'three'
import { ZIP_COMPRESSION } from 'three/addons/exporters/EXRExporter.js'
import { describe, expect, it } from 'vitest'
import { decodeExrOrRadiance } from '../../demo/images/decode.js'
import { toRec709, XYZ } from '../../demo/images/primaries.js'
import { exrFile, planarExr, radianceFile, withAttribute } from '../support/files.js'
import { paint, room } from '../support/images.js'

const decode = (file: Uint8Array) => decodeExrOrRadiance(file.slice().buffer)

/** Green values, top row first. */
function rowsOf({ width, height, data }, scale = 1) {
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) =>
      Math.round(scale * DataUtils.fromHalfFloat(data[4 * ((height - 1 - y) * width + x) + 1])),
    ),
  )
}

describe('Radiance', () => {
  const HEAD = '#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n'
  const STORED = [
    [10, 20, 30],
    [40, 50, 60],
  ]
  const LONG_ROWS = [
    [1, 2, 3, 4, 5, 6, 7, 8],
    [9, 8, 7, 6, 5, 4, 3, 2],
  ]

  it.each([
    ['-Y 2 +X 3', STORED],
    [
      '+Y 2 +X 3',
      [
        [40, 50, 60],
        [10, 20, 30],
      ],
    ],
    [
      '-Y 2 -X 3',
      [
        [30, 20, 10],
        [60, 50, 40],
      ],
    ],
    [
      '+X 2 +Y 3',
      [
        [30, 60],
        [20, 50],
        [10, 40],
      ],
    ],
    [
      '-X 2 -Y 3',
      [
        [40, 10],
        [50, 20],
        [60, 30],
      ],
    ],
  ])('turns %s upright', (size, expected) => {
    expect(rowsOf(decode(radianceFile(`${HEAD}\n${size}\n`, STORED)), 127.5)).toEqual(expected)
  })

  it.each([
    '#?RADIANCE\n',
    'made long ago\nFORMAT=32-bit_rle_rgbe\n',
    '#?RGBE\r\nFORMAT=32-bit_rle_rgbe\r\n',
  ])('opens the header %j', (head) => {
    expect(rowsOf(decode(radianceFile(`${head}\n-Y 2 +X 8\n`, LONG_ROWS, true)), 127.5)).toEqual(LONG_ROWS)
  })

  it('undoes every EXPOSURE line, and reads the pixel aspect', () => {
    const image = decode(
      radianceFile(`${HEAD}EXPOSURE=2.5e+00\nEXPOSURE= 4\nPIXASPECT=0.5\n\n-Y 2 +X 3\n`, STORED),
    )
    expect(rowsOf(image, 1275)).toEqual(STORED)
    expect(image.pixelAspect).toBe(2)
  })

  it.each([
    'PRIMARIES=0 0 0 0 0 0 0 0',
    'PRIMARIES=',
    'PRIMARIES=0.64 0.33',
    'EXPOSURE=0',
    'EXPOSURE=auto',
    'COLORCORR=1 0 1',
    'PIXASPECT=0',
    'PIXASPECT=1e9',
  ])('takes %s for "not given"', (line) => {
    const [odd, plain] = [`${line}\n`, ''].map((more) =>
      decode(radianceFile(`${HEAD}${more}\n-Y 2 +X 3\n`, STORED)),
    )
    expect(odd).toEqual(plain)
  })

  it.each([1e5, 1e-9, 1e12])('keeps every digit with EXPOSURE=%f', (exposure) => {
    const image = decode(radianceFile(`${HEAD}EXPOSURE=${exposure}\n\n-Y 2 +X 3\n`, STORED))
    expect([rowsOf(image, (127.5 * exposure) / image.scale), image.clamped]).toEqual([STORED, 0])
  })

  it.each([true, false])('is refused when cut at any byte (run-length coded: %s)', (coded) => {
    const file = radianceFile(`${HEAD}\n-Y 2 +X 8\n`, LONG_ROWS, coded)
    for (let length = 2; length < file.length; length++)
      expect(() => decode(file.slice(0, length)), `${length}`).toThrow('truncated')
  })

  it.each([
    [`${HEAD}\n-Y 90000 +X 90000\n`, 'the limit is 8192'],
    ['#?RADIANCE\nFORMAT=ascii\n\n-Y 2 +X 3\n', 'its format is ascii'],
    ['Dear reader', 'not a Radiance, OpenEXR or Ultra HDR image'],
  ])('names the fault in %j', (header, cause) => {
    expect(() => decode(radianceFile(header, STORED))).toThrow(cause)
  })
})

describe('OpenEXR', () => {
  const small = paint(3, 2, (x, y) => 1 + x + 10 * y)

  it('shows the display window, with the data window placed in it', async () => {
    const file = await exrFile(small)
    expect(rowsOf(decode(file))).toEqual([
      [11, 12, 13],
      [1, 2, 3],
    ])
    const shifted = withAttribute(file, 'displayWindow\0box2i\0', Int32Array.of(1, -1, 3, 0))
    expect(rowsOf(decode(shifted))).toEqual([
      [0, 0, 0],
      [12, 13, 0],
    ])
  })

  it('is refused when cut anywhere, or too large', async () => {
    const file = await exrFile(room(20, 40), ZIP_COMPRESSION)
    for (let length = 4; length < file.length; length += 37)
      expect(() => decode(file.slice(0, length)), `${length}`).toThrow('truncated')
    expect(() => decode(withAttribute(file, 'dataWindow\0box2i\0', Int32Array.of(0, 0, 99999, 9)))).toThrow(
      'the limit is 8192',
    )
  })

  it('is refused when a channel other than chroma is subsampled, which would show as black', async () => {
    const file = await exrFile(small)
    file[new TextDecoder('latin1').decode(file).indexOf('chlist') + 21] = 2
    expect(() => decode(file)).toThrow('subsampled')
  })

  it.each(['G', 'depth'])('opens a file whose only channel is %s as grey', (name) => {
    const image = decode(
      planarExr([
        {
          name,
          sampling: 1,
          rows: [
            [1, 2],
            [3, 4],
          ],
        },
      ]),
    )
    expect(rowsOf(image)).toEqual([
      [1, 2],
      [3, 4],
    ])
  })

  it('opens subsampled luminance and chroma', () => {
    const luma = [
      [2, 2],
      [4, 4],
    ]
    const chroma = (name: string, value: number) => ({ name, sampling: 2, rows: [[value]] })
    const { data } = decode(
      planarExr([chroma('BY', -0.5), chroma('RY', 1), { name: 'Y', sampling: 1, rows: luma }]),
    )
    const [r, g, b] = [...data.subarray(0, 3)].map(DataUtils.fromHalfFloat)
    expect([r, b]).toEqual([8, 2])
    expect(0.2126 * r + 0.7152 * g + 0.0722 * b).toBeCloseTo(4, 2)
  })

  it('takes the first layer that has R, G and B', () => {
    const names = [
      'Depth.Z',
      'Mist.R',
      'View.Combined.B',
      'View.Combined.G',
      'View.Combined.R',
      'Z.B',
      'Z.G',
      'Z.R',
    ]
    const { data } = decode(planarExr(names.map((name, i) => ({ name, sampling: 1, rows: [[i]] }))))
    expect([...data.subarray(0, 3)].map(DataUtils.fromHalfFloat)).toEqual([4, 3, 2])
  })

  it('counts and clamps pixels that a half float cannot show', async () => {
    const image = decode(await exrFile(paint(3, 1, (x) => [NaN, 65504, -1][x])))
    expect([image.clamped, rowsOf(image)]).toEqual([1, [[0, 65504, 0]]])
  })
})

it("takes D65's XYZ to white", () => {
  for (const value of new Vector3(0.9505, 1, 1.089).applyMatrix3(toRec709(XYZ)))
    expect(value).toBeCloseTo(1, 2)
})
