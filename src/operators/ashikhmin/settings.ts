import { integer, number } from '../../options/fields.js'
import type { Schema } from '../../options/groups.js'

/** The options of `ashikhmin()`, which are also live properties of its result. */
export interface AshikhminSettings {
  /** The largest scale, 1 to 32. Default 10. */
  iterations: number
  /** The local contrast at which a neighbourhood stops growing, 0 to 10. Default 0.5. */
  contrastThreshold: number
}

export function ashikhminFields(): Schema<AshikhminSettings> {
  return { iterations: integer(10, 1, 32), contrastThreshold: number(0.5, 0, 10) }
}
