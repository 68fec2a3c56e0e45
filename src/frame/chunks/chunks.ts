// GLSL that several stages put ahead of their own. The pipeline shares its uniforms with every program.
import bins from '../histogram/bins.glsl?raw'
import layers from '../histogram/layers.glsl?raw'
import taps from '../histogram/taps.glsl?raw'
import unmetered from '../histogram/unmetered.glsl?raw'
import { METER_SLOTS } from '../state/meterSlots.js'
import { slotDefines } from '../state/StateRow.js'
import estimateResult from './estimate.glsl?raw'
import light from './light.glsl?raw'
import meterState from './metered.glsl?raw'

export { light }
/** For passes that read the meter. */
export const metered = light + slotDefines('METER', METER_SLOTS) + meterState
/** For passes that write an `adaptationResult()`. */
export const estimating = light + estimateResult
/** For passes that read the frame's histograms. */
export const binned = bins + layers
/** For passes that write their samples. */
export const sampling = binned + taps + unmetered
