import type { OperatorStage, VariantOf } from '../frame/contracts/Operator.js'
import source from './displayGame.glsl'

/** For an operator with one stage in both profiles, and no `display()` of its own. */
export function plainVariants<Settings>(createStage: () => OperatorStage<Settings>): VariantOf<Settings> {
  const variants = { game: { createStage, display: { source } }, paper: { createStage } }
  return (profile) => variants[profile]
}
