import type { Statistics, View } from 'selective-tone-mapping'
import type { Variables } from '../state/recipe.js'

/** One of the demo's scenes, with its controls. */
export interface Page extends Variables {
  /** Light over this many scene units blooms, ahead of any tone mapping. Undefined for no bloom. */
  readonly bloomThreshold?: number
  /** The part of the frame that it fills, if not all. The bars beside that must not feed the effect. */
  readonly pictureArea?: View
  /** The page sets it at a camera cut, and the stage clears it. */
  cut?: boolean
  /** Set while what it shows is still loading. */
  readonly isLoading?: boolean
  resize(aspect: number): void
  /** Called each frame while the page shows. */
  update?(seconds: number): void
  /** What the visitor is looking at. */
  caption(statistics: Statistics | null): string
  /** Takes files that were chosen or dropped, whether the page shows or not. Resolves to whether they opened. */
  open?(files: File[]): Promise<boolean>
}
