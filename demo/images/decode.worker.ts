import { messageOf } from '../messageOf.js'
import { decodeExrOrRadiance } from './decode.js'

onmessage = ({ data: buffer }: MessageEvent<ArrayBuffer>) => {
  try {
    const image = decodeExrOrRadiance(buffer)
    postMessage(image, { transfer: [image.data.buffer] })
  } catch (error) {
    postMessage(messageOf(error))
  }
}
