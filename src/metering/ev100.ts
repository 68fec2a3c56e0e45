import { number } from '../options/fields.js'
import { checked } from '../options/live.js'

/** cd/m² at an EV100 of 0, for a reflected-light meter's constant of 12.5 (ISO 2720). */
const CANDELAS_AT_ZERO = 1 / 8

export const toEV100 = (candelas: number): number => Math.log2(candelas / CANDELAS_AT_ZERO)
export const toCandelas = (ev100: number): number => CANDELAS_AT_ZERO * 2 ** ev100

export interface CameraSettings {
  /** The f-number, 0.5 to 256. Default 16. */
  aperture?: number
  /** In seconds, 1e-6 to 3600. Default 1/125. */
  shutter?: number
  /** 1 to 10,000,000. Default 100. */
  iso?: number
}

/** A camera's exposure value at ISO 100. Give it as both `metering.minEV100` and `metering.maxEV100` for a fixed camera. */
export function ev100(camera: CameraSettings = {}): number {
  const fields = {
    aperture: number(16, 0.5, 256),
    shutter: number(1 / 125, 1e-6, 3600),
    iso: number(100, 1, 1e7),
  }
  const { aperture, shutter, iso } = checked('ev100', fields, camera)
  return Math.log2((aperture ** 2 / shutter) * (100 / iso))
}
