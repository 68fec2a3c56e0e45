import { DataTexture, FloatType, RGBAFormat } from 'three'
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
