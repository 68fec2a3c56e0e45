import type { WebGLRenderer } from 'three'
import { loadEnvironment } from '../images/environments.js'
import { Hall } from '../pages/hall/Hall.js'
import { Teapot } from '../pages/teapot/Teapot.js'
import type { Subject } from './race.js'

/** The demo's scenes, as factories of subjects to time. */
export async function loadScenes(): Promise<Record<string, (renderer: WebGLRenderer) => Subject>> {
  const environment = await loadEnvironment('workshop')
  return {
    Teapot: () => new Teapot().surroundWith(environment),
    Hall: (renderer) => {
      renderer.shadowMap.enabled = true
      return new Hall()
    },
  }
}
