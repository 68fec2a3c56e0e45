import type { Camera, Object3D, Scene } from 'three'

/** One of the demo's scenes, with its controls. */
export interface Page {
  readonly scene: Scene
  readonly camera: Camera
  /** What the task mask marks. */
  readonly objects: Object3D[]
  /** What the scene's values have been multiplied by, since they were in cd/m² or in a file's units. Default 1. */
  readonly scale?: number
  /** Light over this many scene units blooms, ahead of any tone mapping. Undefined for no bloom. */
  readonly bloomThreshold?: number
  /** The page sets it at a camera cut, and the stage clears it. */
  cut?: boolean
  resize(aspect: number): void
  /** Called each frame while the page shows. */
  update?(seconds: number): void
  /** What the visitor is looking at. */
  caption(): string
  /** Takes files that were chosen or dropped. */
  open?(files: File[]): Promise<void>
}
