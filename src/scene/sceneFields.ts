import type { Camera, Scene } from 'three'
import { objectWith, type Field } from '../options/fields.js'

/** The options of whatever looks at the 3D scene itself. */
export function sceneFields(): { scene: Field<Scene | null>; camera: Field<Camera | null> } {
  return {
    scene: objectWith<Scene, null>('isScene', 'null or a Scene', null),
    camera: objectWith<Camera, null>('isCamera', 'null or a Camera', null),
  }
}
