import { slotDefines } from '../../../frame/state/StateRow.js'
import compression from './compression.glsl?raw'
import phasors from './phasors.glsl?raw'
import statistics from './statistics.glsl?raw'

/** What measureHighlights.frag keeps from frame to frame. */
export const HIGHLIGHT_SLOTS = [
  // Stops that the easing has yet to go. `OperatorStage.adapt()` promises it first.
  'unsettled',
  // The members of `HighlightStatistics`.
  'confidence',
  'weightedTop',
  'flatLight',
  // `highlightContrastScale()`. While it is 0, local contrast changes no pixel.
  'contrastScale',
  // The share of that which also holds for large shapes. What `detail` adds in any tone is fine contrast alone.
  'coarseShare',
  // The brightness from which phasors turn more slowly and then not at all, as log2 of scene units.
  'saturation',
] as const

/** For passes that read the highlight statistics. */
export const highlighted = slotDefines('HIGHLIGHT', HIGHLIGHT_SLOTS) + statistics
/** For passes that work out the curve, or the gains that go with it. */
export const compressing = highlighted + compression + phasors
