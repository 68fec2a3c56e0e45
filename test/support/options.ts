import { ashikhmin, customOperator, drago, localExposure, reinhard } from 'selective-tone-mapping'

export const MODES = ['selective', 'local', 'global']
export const OPERATORS = Object.entries({ ashikhmin, reinhard, drago, localExposure })

/** Passes light through unchanged, so that a test sees a sub-effect alone. */
export const UNMAPPED = {
  operator: customOperator(),
  profile: 'paper',
  mode: 'global',
  metering: { method: 'manual' },
}
