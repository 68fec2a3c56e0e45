import { failure } from '../messages.js'

export function requireSize(limit: number, width: number, height: number): void {
  if (width <= limit && height <= limit) return
  throw failure(
    `the frame is ${width}×${height}, past this device's limit of ${limit} pixels a side. Lower the size or the pixel ratio.`,
  )
}
