import { inStops, linearly } from '../options/blends.js'
import { number, type Field } from '../options/fields.js'
import type { Schema, Values } from '../options/groups.js'
import { checked, live } from '../options/live.js'

/** The settings of a real camera. */
export interface CameraSettings {
  /** The f-number, 0.5 to 256. Default 16. */
  aperture?: number
  /** In seconds, 1e-6 to 3600. Default 1/125. */
  shutter?: number
  /** The sensitivity, 1 to 10,000,000. Default 100. */
  iso?: number
}

/** A camera as the meter gets it. While a zone fades it in, it has only this `share` of the say. */
export type Camera = Required<CameraSettings> & { share?: number }

export const cameraFields = (): Schema<Required<CameraSettings>> => ({
  aperture: number(16, 0.5, 256),
  shutter: number(1 / 125, 1e-6, 3600, 'seconds'),
  iso: number(100, 1, 1e7),
})

const exposureValueOf = ({ aperture, shutter, iso }: Camera): number =>
  (aperture ** 2 / shutter) * (100 / iso)

/**
 * A camera's exposure value at ISO 100, which is the unit of `metering.minEV100`, `metering.maxEV100` and `reset({ ev100 })`.
 * To expose as that camera does, give the same settings to `metering.camera`.
 */
export function ev100(camera: CameraSettings = {}): number {
  return Math.log2(exposureValueOf(checked('ev100', cameraFields(), camera)))
}

/** What a camera multiplies cd/m² by: 1 where its sensor saturates, for a lens that passes 0.65 (ISO 12232, as in Filament). */
export const exposureOf = (camera: Camera): number => 1 / (1.2 * exposureValueOf(camera))

export const shareOf = (camera: CameraSettings | null): number =>
  camera === null ? 0 : ((camera as Camera).share ?? 1)

function blendCameras(
  from: CameraSettings | null,
  to: CameraSettings | null,
  share: number,
  scratch: Values,
): CameraSettings | null {
  const say = linearly(shareOf(from), shareOf(to), share)
  if (say === 0) return null
  const a = (from ?? to) as Camera
  const b = (to ?? from) as Camera
  const own = Math.min(share / say, 1)
  const mixed = (scratch.camera ??= {}) as Camera
  mixed.aperture = inStops(a.aperture, b.aperture, own)
  mixed.shutter = inStops(a.shutter, b.shutter, own)
  mixed.iso = inStops(a.iso, b.iso, own)
  mixed.share = say
  return mixed
}

export function cameraField(): Field<CameraSettings | null> {
  return {
    initial: null,
    expects: 'null, or { aperture, shutter, iso }',
    accepts: (value) => typeof value === 'object',
    adopt: (value) => value && live('metering.camera', { fields: cameraFields() }, value),
    blend: blendCameras,
  }
}
