import { EquirectangularReflectionMapping, type Texture, type WebGLRenderer } from 'three'
import { loadEnvironment } from '../../images/environments.js'
import { toTexture, type HdrImage } from '../../images/HdrImage.js'
import type { Settings } from '../../state/settings.js'
import { captureCube } from '../hall/capture.js'

/** The hour and the place of each cube map that is captured from the Hall. */
export const CAPTURES: Record<string, [number, { x: number; y: number; z: number }]> = {
  hall: [15, { x: 0, y: 1.7, z: -7.5 }],
  'hall by night': [23, { x: 0, y: 1.7, z: -4 }],
  garden: [17.5, { x: 0, y: 1.7, z: -19 }],
}

export function panorama(image: HdrImage): Texture {
  return Object.assign(toTexture(image), { mapping: EquirectangularReflectionMapping })
}

export async function loadSurroundings(
  renderer: WebGLRenderer,
  name: Settings['environment'],
): Promise<Texture> {
  const capture = CAPTURES[name]
  return capture ? captureCube(renderer, ...capture) : panorama(await loadEnvironment(name))
}
