import { FloatType } from 'three'
import { UltraHDRLoader } from 'three/addons/loaders/UltraHDRLoader.js'
import { arrange, requireSize, truncated, type HdrImage } from './HdrImage.js'

/** Walks the JPEG's segments to the frame header. */
function sizeOf(view: DataView): [number, number] {
  for (let at = 2; at + 9 < view.byteLength; at += 2 + view.getUint16(at + 2)) {
    const marker = view.getUint16(at)
    if (marker >= 0xffc0 && marker <= 0xffc2) return [view.getUint16(at + 7), view.getUint16(at + 5)]
  }
  throw truncated()
}

function explain(error: unknown, buffer: ArrayBuffer): Error {
  if (error instanceof RangeError) return truncated()
  const claimsGainMap = /hdrgm|iso:ts:21496/.test(new TextDecoder('latin1').decode(buffer.slice(0, 1 << 20)))
  return new Error(
    claimsGainMap
      ? `its gain map is missing or cannot be read (${error}). Export it as .exr or .hdr.`
      : 'it is an ordinary JPEG, with no gain map and so no HDR. Open an Ultra HDR, .hdr or .exr file.',
  )
}

/** Needs the DOM, so it cannot run in a worker. */
export async function decodeUltraHdr(buffer: ArrayBuffer): Promise<HdrImage> {
  requireSize(...sizeOf(new DataView(buffer)))
  const listening = new AbortController()
  try {
    const { data, width, height } = await new Promise<{
      data: ArrayLike<number>
      width: number
      height: number
    }>((resolve, reject) => {
      // three's loader has no error callback once it has begun to decode.
      const onRejection = (event: PromiseRejectionEvent): void => {
        event.preventDefault()
        reject(event.reason)
      }
      addEventListener('unhandledrejection', onRejection, { signal: listening.signal })
      new UltraHDRLoader().setDataType(FloatType).parse(buffer, resolve as never)
    })
    return arrange(data, { width, height, pixelAspect: 1 }, (x, y) => y * width + x)
  } catch (error) {
    throw explain(error, buffer)
  } finally {
    listening.abort()
  }
}
