import { failure } from '../messages.js'
import { ashikhmin, isAshikhmin, type AshikhminOperator } from '../operators/ashikhmin/ashikhmin.js'
import { LiveOptions } from '../options/live.js'
import { paperOptions, settingsGroup, type SelectiveToneMappingOptions, type Settings } from './settings.js'

const PAPER = /* @__PURE__ */ paperOptions()

/** One effect's settings, with Ashikhmin's two parameters lifted from the operator to the top level. */
export class EffectOptions {
  private readonly live = new LiveOptions(settingsGroup())
  readonly settings: Settings = this.live.values

  /** Whether the user gave this option, or left it to its default. */
  isGiven(name: keyof Settings): boolean {
    return this.live.given.has(name)
  }

  /** Whatever `options` leaves out returns to its default. */
  replace(options: SelectiveToneMappingOptions): void {
    if (typeof options !== 'object' || options === null) throw failure('options must be an object.')
    const { iterations, contrastThreshold, ...rest } = options
    rest.operator ??= ashikhmin()
    if (iterations !== undefined || contrastThreshold !== undefined) {
      const base = requireAshikhmin(rest.operator)
      rest.operator = ashikhmin({
        iterations: iterations === undefined ? base.iterations : iterations,
        contrastThreshold: contrastThreshold === undefined ? base.contrastThreshold : contrastThreshold,
      })
    }
    // The paper's groups lie underneath, so `{ ...presets.paper, mask: { … } }` changes only what it names.
    this.live.replace(rest.profile === 'paper' ? PAPER : undefined, rest)
  }
}

export function requireAshikhmin(operator: Settings['operator']): AshikhminOperator {
  if (isAshikhmin(operator)) return operator
  throw failure(
    `iterations and contrastThreshold belong to ashikhmin(), but the operator is ${operator.name}. Leave them out.`,
  )
}
