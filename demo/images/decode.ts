import { decodeExr } from './exr.js'
import type { HdrImage } from './HdrImage.js'
import { decodeRadiance, isRadiance } from './radiance.js'

const EXR_MAGIC = 0x762f3101

/** Goes by the content, so the file's name does not matter. */
export function decodeExrOrRadiance(buffer: ArrayBuffer): HdrImage {
  if (buffer.byteLength === 0) throw new Error('it is empty. Copy or download it again.')
  if (buffer.byteLength >= 4 && new DataView(buffer).getUint32(0) === EXR_MAGIC) return decodeExr(buffer)
  if (isRadiance(buffer)) return decodeRadiance(buffer)
  throw new Error(
    'it is not a Radiance, OpenEXR or Ultra HDR image. Open a .hdr, .exr or Ultra HDR .jpg file.',
  )
}
