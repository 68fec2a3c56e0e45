import type { Variables } from '../state/recipe.js'

/** One of the demo's scenes, with its controls. */
export interface Page extends Variables {
  resize(aspect: number): void
  /** Called each frame while the page shows. Returns true after a camera cut. */
  update(seconds: number): boolean
}
