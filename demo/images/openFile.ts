import { MOST_BYTES, type HdrImage } from './HdrImage.js'
import { decodeUltraHdr } from './ultraHdr.js'

const JPEG_MAGIC = 0xffd8

export function requireFileSize(bytes: number): void {
  if (bytes <= MOST_BYTES) return
  throw new Error(
    `it is ${Math.ceil(bytes / 1e6)} MB, and the limit is ${MOST_BYTES / 1e6} MB. Scale it down or compress it.`,
  )
}

/** A file's first bytes, or none if it cannot be read. */
export async function startOf(file: File, length: number): Promise<Uint8Array> {
  const start = file.slice(0, length).arrayBuffer()
  return new Uint8Array(await start.catch(() => new ArrayBuffer(0)))
}

/** Whether a file starts as a Radiance, OpenEXR or JPEG picture does. */
export async function isPicture(file: File): Promise<boolean> {
  const start = await startOf(file, 4096)
  return /^(#\?|v\/1|\xff\xd8)|^FORMAT=32-bit_rle/m.test(new TextDecoder('latin1').decode(start))
}

function read(file: File, onProgress: (share: number) => void): Promise<ArrayBuffer> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onprogress = ({ loaded, total }) => onProgress(loaded / Math.max(total, 1))
    reader.onload = () => resolve(reader.result as ArrayBuffer)
    reader.onerror = () =>
      reject(new Error('the browser could not read it. Check that it is a file, and still there.'))
    reader.readAsArrayBuffer(file)
  })
}

/** In a worker, so that the page keeps drawing. */
function decodeInWorker(buffer: ArrayBuffer, signal: AbortSignal): Promise<HdrImage> {
  const worker = new Worker(new URL('./decode.worker.ts', import.meta.url), { type: 'module' })
  return new Promise<HdrImage>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason))
    worker.onmessage = ({ data }) => (typeof data === 'string' ? reject(new Error(data)) : resolve(data))
    worker.onerror = () =>
      reject(new Error('the decoder stopped, perhaps for lack of memory. Try a smaller file.'))
    worker.postMessage(buffer, [buffer])
  }).finally(() => worker.terminate())
}

/** `onProgress` gets the share read, then null while decoding. An error's message completes "The file was not opened: …". */
export async function openFile(
  file: File,
  onProgress: (share: number | null) => void,
  signal: AbortSignal,
): Promise<HdrImage> {
  requireFileSize(file.size)
  onProgress(0)
  const buffer = await read(file, onProgress)
  signal.throwIfAborted()
  onProgress(null)
  const isJpeg = buffer.byteLength >= 2 && new DataView(buffer).getUint16(0) === JPEG_MAGIC
  return isJpeg ? decodeUltraHdr(buffer) : decodeInWorker(buffer, signal)
}
