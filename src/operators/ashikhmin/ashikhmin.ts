import { createOperator, type Operator, type Variant } from '../../frame/contracts/Operator.js'
import type { Profile } from '../../frame/settings.js'
import { highlightRecovery } from '../highlight-recovery/highlightRecovery.js'
import { scaleSearch } from '../scale-search/scaleSearch.js'
import { ashikhminFields, type AshikhminSettings } from './settings.js'

export type AshikhminOperator = Operator & AshikhminSettings

const variantOf = (profile: Profile): Variant<AshikhminSettings> =>
  profile === 'game' ? highlightRecovery : scaleSearch

/**
 * The default operator. Under `presets.paper` it is that of Ashikhmin, "A Tone Mapping Algorithm for High Contrast Images".
 * Otherwise it is this package's own, built on his idea: it compresses overexposed regions and puts back their local contrast.
 */
export function ashikhmin(options: Partial<AshikhminSettings> = {}): AshikhminOperator {
  return createOperator('ashikhmin', { fields: ashikhminFields() }, options, variantOf)
}

export function isAshikhmin(operator: Operator): operator is AshikhminOperator {
  return operator.name === 'ashikhmin'
}
