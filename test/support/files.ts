import { DataTexture, DataUtils, FloatType, RGBAFormat } from 'three'
import { EXRExporter, NO_COMPRESSION } from 'three/addons/exporters/EXRExporter.js'
import type { Image } from './images.js'

const bytesOf = (...parts: (string | ArrayLike<number>)[]) =>
  Uint8Array.from(
    parts.flatMap((part) => [
      ...(typeof part === 'string' ? new TextEncoder().encode(part) : Array.from(part)),
    ]),
  )

/** A Radiance file from its header and rows of grey mantissas, where 128 is about 1. */
export function radianceFile(header: string, rows: number[][], runLengthCoded = false) {
  const flat = (row: number[]) => row.flatMap((value) => [value, value, value, 129])
  const coded = (row: number[]) => [
    2,
    2,
    0,
    row.length,
    ...[0, 1, 2].flatMap(() => [row.length, ...row]),
    128 + row.length,
    129,
  ]
  return bytesOf(header, ...rows.map(runLengthCoded ? coded : flat))
}

export async function exrFile(
  { data, width, height }: Image,
  compression = NO_COMPRESSION,
): Promise<Uint8Array> {
  return new EXRExporter().parse(new DataTexture(data, width, height, RGBAFormat, FloatType), { compression })
}

/** Overwrites the start of an attribute's value. */
export function withAttribute(file: Uint8Array, nameAndType: string, values: Int32Array) {
  const copy = file.slice()
  copy.set(
    new Uint8Array(values.buffer),
    new TextDecoder('latin1').decode(file).indexOf(nameAndType) + nameAndType.length + 4,
  )
  return copy
}

/** An uncompressed OpenEXR file of half-float channels, each given as its rows, top first. The last is not subsampled. */
export function planarExr(channels: { name: string; sampling: number; rows: number[][] }[]) {
  const ints = (...values: number[]) => new Uint8Array(Int32Array.from(values).buffer)
  const attribute = (name: string, type: string, value: Uint8Array) =>
    bytesOf(`${name}\0${type}\0`, ints(value.length), value)
  const { rows } = channels.at(-1)
  const box = ints(0, 0, rows[0].length - 1, rows.length - 1)
  const list = bytesOf(
    ...channels.map(({ name, sampling }) => bytesOf(`${name}\0`, ints(1, 0, sampling, sampling))),
    '\0',
  )
  const header = bytesOf(
    ints(20000630, 2),
    attribute('channels', 'chlist', list),
    attribute('compression', 'compression', Uint8Array.of(0)),
    attribute('dataWindow', 'box2i', box),
    attribute('displayWindow', 'box2i', box),
    attribute('lineOrder', 'lineOrder', Uint8Array.of(0)),
    '\0',
  )
  const chunks = rows.map((_, y) => {
    const values = channels.flatMap(({ sampling, rows }) => (y % sampling === 0 ? rows[y / sampling] : []))
    return bytesOf(
      ints(y, 2 * values.length),
      new Uint8Array(Uint16Array.from(values, DataUtils.toHalfFloat).buffer),
    )
  })
  let at = header.length + 8 * chunks.length
  const offsets = chunks.map(({ length }) => ints((at += length) - length, 0))
  return bytesOf(header, ...offsets, ...chunks)
}
