import { METER_SLOTS } from '../../../frame/state/meterSlots.js'
import { slotDefines } from '../../../frame/state/slotDefines.js'

/** What measureHighlights.glsl keeps from frame to frame, after the meter's own state. */
const HIGHLIGHT_SLOTS = [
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

/** The texel of the state that is 0 while local contrast has nothing to do. */
export const CONTRAST_TEXEL = METER_SLOTS.length + HIGHLIGHT_SLOTS.indexOf('contrastScale')

export default /* @__PURE__ */ slotDefines('HIGHLIGHT', HIGHLIGHT_SLOTS, METER_SLOTS.length)
