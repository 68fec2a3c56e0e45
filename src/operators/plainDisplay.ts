import type { Display, DisplayOf } from '../frame/contracts/Operator.js'
import source from './displayGame.glsl?raw'

const GAME: Display = { source }

/** For an operator with no `display()` of its own. */
export const plainDisplay: DisplayOf<unknown> = (_options, profile) => (profile === 'game' ? GAME : undefined)
