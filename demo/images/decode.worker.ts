import { decodeExrOrRadiance } from './decode.js'

onmessage = ({ data: buffer }: MessageEvent<ArrayBuffer>) => {
  try {
    const image = decodeExrOrRadiance(buffer)
    postMessage(image, { transfer: [image.data.buffer] })
  } catch (error) {
    postMessage(error instanceof Error ? error.message : String(error))
  }
}
