import type { WebGLRenderer } from 'three'
import { captureCube } from '../pages/hall/capture.js'
import { Hall } from '../pages/hall/Hall.js'
import { CAPTURES } from '../pages/teapot/surroundings.js'
import { Teapot } from '../pages/teapot/Teapot.js'
import type { Subject } from './race.js'

/** The demo's scenes, as factories of subjects to time. */
export const SCENES: Record<string, (renderer: WebGLRenderer) => Subject> = {
  Teapot: (renderer) => {
    renderer.shadowMap.enabled = true
    return new Teapot().surroundWith(captureCube(renderer, ...CAPTURES.hall))
  },
  Hall: (renderer) => {
    renderer.shadowMap.enabled = true
    return new Hall()
  },
}
