import { ashikhmin, customOperator, drago, localExposure, reinhard } from 'selective-tone-mapping'

export const MODES = ['selective', 'local', 'global']
export const OPERATORS = Object.entries({ ashikhmin, reinhard, drago, localExposure })

/** Shows the frame's average as middle grey, whatever the scene's units. */
export const UNIT_FREE = { metering: { key: 0.18 } }

/** Passes light through unchanged, so that a test sees a sub-effect alone. */
export const UNMAPPED = {
  operator: customOperator(),
  profile: 'paper',
  mode: 'global',
  metering: { method: 'manual' },
}
