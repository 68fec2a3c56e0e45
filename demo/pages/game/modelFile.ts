import { requireFileSize } from '../../images/openFile.js'

const GLB_MAGIC = 0x676c5446

export const isModel = ({ name }: File): boolean => /\.(glb|gltf)$/i.test(name)

/** Files are matched by name alone, since a drop does not keep their folders. */
export function nameOf(uri: string): string {
  const name = uri.split(/[\\/]/).pop() ?? ''
  try {
    return decodeURIComponent(name).toLowerCase()
  } catch {
    return name.toLowerCase()
  }
}

/** glTF is UTF-8, but some editors on Windows save it otherwise, and say so with a byte-order mark. */
function textOf(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(
    bytes,
  )
}

function describe(
  text: string,
): { asset?: { version?: string }; buffers?: { uri?: string }[]; images?: { uri?: string }[] } | null {
  try {
    return JSON.parse(text)
  } catch {
    throw new Error(
      'it is neither binary glTF nor valid JSON, so it is damaged or of another format. Export it as .glb.',
    )
  }
}

/** Finds the model among some files, and checks that all its parts are there. Returns what three's loader parses. */
export async function checkModelFile(files: File[]): Promise<ArrayBuffer | string> {
  const models = files.filter(isModel)
  if (models.length !== 1)
    throw new Error(
      models.length === 0
        ? 'it is not a .glb or .gltf file. Drop one, with any files that it needs.'
        : 'there are several models. Drop one at a time.',
    )
  requireFileSize(files.reduce((sum, { size }) => sum + size, 0))
  const buffer = await models[0].arrayBuffer()
  const view = new DataView(buffer)
  if (buffer.byteLength === 0) throw new Error('it is empty. Copy or download it again.')
  const isBinary = buffer.byteLength >= 4 && view.getUint32(0) === GLB_MAGIC
  if (isBinary && (buffer.byteLength < 20 || view.getUint32(8, true) > buffer.byteLength))
    throw new Error('it is shorter than its header says, so it is truncated. Copy or download it again.')
  const bytes = new Uint8Array(buffer)
  const text = textOf(isBinary ? bytes.subarray(20, 20 + view.getUint32(12, true)) : bytes)
  const { asset, buffers = [], images = [] } = describe(text) ?? {}
  if (!String(asset?.version).startsWith('2')) throw new Error('it is not glTF 2.0. Export it again as that.')
  const given = files.map(({ name }) => nameOf(name))
  if (
    [...buffers, ...images].some(({ uri }) => uri !== undefined && !(typeof uri === 'string' && uri !== ''))
  )
    throw new Error('a buffer or an image has an empty uri. Export it again.')
  const missing = [...buffers, ...images].flatMap(({ uri }) =>
    uri === undefined || uri.startsWith('data:') || given.includes(nameOf(uri)) ? [] : uri,
  )
  if (missing.length > 0)
    throw new Error(
      `it needs ${missing.join(', ')}. Drop its folder, or all its files together: nothing is fetched.`,
    )
  return isBinary ? buffer : text
}
