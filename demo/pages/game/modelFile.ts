import { MOST_BYTES } from '../../images/HdrImage.js'
import { requireFileSize, startOf } from '../../images/openFile.js'
import { findParts } from './parts.js'

const GLB_MAGIC = 0x676c5446

/** glTF is UTF-8, but some editors on Windows save it otherwise, and say so with a byte-order mark. */
function textOf(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(
    bytes,
  )
}

async function holdsModel(file: File): Promise<boolean> {
  const text = textOf(await startOf(file, 64))
  if (text.startsWith('glTF')) return true
  return (
    /^\s*{/.test(text) &&
    file.size <= MOST_BYTES &&
    /"asset"\s*:/.test(textOf(new Uint8Array(await file.arrayBuffer())))
  )
}

/** The files that are glTF by their content. With none, those that claim to be by their name, so that their fault is told. */
export async function findModels(files: File[]): Promise<File[]> {
  const holds = await Promise.all(files.map(holdsModel))
  return files.filter((file, i) => (holds.includes(true) ? holds[i] : /\.(glb|gltf)$/i.test(file.name)))
}

interface Description {
  asset?: { version?: string }
  buffers?: { uri?: string; byteLength?: number }[]
  images?: { uri?: string }[]
}

function describe(text: string): Description | null {
  try {
    return JSON.parse(text)
  } catch {
    throw new Error(
      'it is neither binary glTF nor valid JSON, so it is damaged or of another format. Export it as .glb.',
    )
  }
}

/** Finds the model among some files, and checks that all its parts are there. Returns what three's loader parses, and the file for each URI. */
export async function checkModelFile(
  files: File[],
): Promise<{ content: ArrayBuffer | string; parts: Map<string, File> }> {
  const models = await findModels(files)
  if (models.length !== 1)
    throw new Error(
      models.length === 0
        ? 'it is not a .glb or .gltf file. Drop one, with any files that it needs.'
        : 'there are several models. Drop one at a time.',
    )
  requireFileSize(models[0].size)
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
  if (
    [...buffers, ...images].some(({ uri }) => uri !== undefined && !(typeof uri === 'string' && uri !== ''))
  )
    throw new Error('a buffer or an image has an empty uri. Export it again.')
  const uris = [...buffers, ...images].flatMap(({ uri }) =>
    uri === undefined || uri.startsWith('data:') ? [] : uri,
  )
  const parts = findParts(models[0], uris, files)
  requireFileSize([models[0], ...new Set(parts.values())].reduce((sum, { size }) => sum + size, 0))
  for (const { uri, byteLength = 0 } of buffers) {
    if (uri === undefined) continue
    const part = parts.get(uri)
    // Base64 holds three bytes in four letters.
    const size = part?.size ?? (3 * (uri.length - uri.indexOf(',') - 1)) / 4
    if (size < byteLength)
      throw new Error(
        `${part?.name ?? 'a buffer inside it'} has ${Math.floor(size)} bytes of the ${byteLength} that the model needs, so it is truncated. Copy or download it again.`,
      )
  }
  return { content: isBinary ? buffer : text, parts }
}
