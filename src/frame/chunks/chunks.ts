// GLSL that several stages put ahead of their own. The pipeline shares its uniforms with every program.
import estimateResult from './estimate.glsl?raw'
import light from './light.glsl?raw'
import meterState from './metered.glsl?raw'

/** As in metered.glsl. */
export const STATE_GAUGE_RESULT = 11

export { light }
/** For passes that read the meter. */
export const metered = light + meterState
/** For passes that write an `adaptationResult()`. */
export const estimating = light + estimateResult
