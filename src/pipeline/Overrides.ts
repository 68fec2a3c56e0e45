import { failure } from '../messages.js'
import { isAshikhmin } from '../operators/ashikhmin/ashikhmin.js'
import { blendGroup, copyGroup, finishBlend, unblendable } from '../options/blendGroup.js'
import { defaultsOf, laidOver, namedIn, withoutConflict, type Values } from '../options/groups.js'
import { lifted, requireAshikhmin } from './resolveOptions.js'
import {
  LIFTED,
  outputConflict,
  SETTINGS,
  type SelectiveToneMappingOptions,
  type Settings,
} from './settings.js'

/** Options that lie over an effect's own, as a volume does in other engines. `effect.addOverride()` makes one. */
export interface Override {
  /** How far it applies, from 0 to 1, which it starts at. It can be set in every frame. */
  weight: number
  /** Takes it away for good. */
  remove(): void
}

/** An override as the stack holds it. */
export interface Layer {
  readonly handle: Override
  /** What it names, in the shape of `LIFTED`. */
  named: Values
  readonly scratch: Values
}

/** An override's limit may pass the game's opposite one, which then gives way. */
const NO_LIMITS = { metering: { minExposure: -32, maxExposure: 32, minEV100: null, maxEV100: null } }

/** The stack of overrides on one effect's settings. */
export class Overrides {
  readonly layers: Layer[] = []
  private readonly blended = defaultsOf(LIFTED) as Values
  /** The game's operator with a `contrastThreshold` of its own. */
  private operator: Values | null = null

  constructor(
    private readonly base: Values,
    private readonly onChange: () => void,
  ) {}

  add(options: SelectiveToneMappingOptions): Override {
    const { layers, onChange } = this
    const named = this.checked(options)
    let weight = 1
    const handle: Override = {
      get weight() {
        return weight
      },
      set weight(value) {
        weight = checkedShare("an override's weight", value)
      },
      remove() {
        if (layers.includes(layer)) layers.splice(layers.indexOf(layer), 1)
        onChange()
      },
    }
    const layer = { handle, named, scratch: {} }
    layers.push(layer)
    onChange()
    return handle
  }

  /** Gives an override other options. */
  retune(layer: Layer, options: SelectiveToneMappingOptions): void {
    layer.named = this.checked(options)
    this.onChange()
  }

  names(option: string): boolean {
    for (let i = 0; i < this.layers.length; i++) if (option in this.layers[i].named) return true
    return false
  }

  /** What would be wrong if the game's settings became these. */
  conflictWith(settings: Values): string | undefined {
    for (const { named } of this.layers) {
      // What cannot blend stays the game's.
      const { output, profile, operator } = settings
      const conflict = outputConflict({ ...settings, ...named, output, profile, operator } as Settings)
      if (conflict !== undefined) return conflict
    }
    return undefined
  }

  /** The game's settings under every override. It allocates nothing, and returns the same object each time. */
  apply(): Values {
    const { base, blended, layers } = this
    if (layers.length === 0) return base
    const operator = base.operator as Settings['operator']
    copyGroup(SETTINGS, base, blended)
    if (isAshikhmin(operator)) blended.contrastThreshold = operator.contrastThreshold
    for (let i = 0; i < layers.length; i++)
      blendGroup(LIFTED, blended, layers[i].named, layers[i].handle.weight, layers[i].scratch)
    finishBlend(SETTINGS, blended)
    if (!isAshikhmin(operator) || blended.contrastThreshold === operator.contrastThreshold) return blended
    if (this.operator === null || Object.getPrototypeOf(this.operator) !== operator)
      this.operator = Object.create(operator, { contrastThreshold: { writable: true } }) as Values
    this.operator.contrastThreshold = blended.contrastThreshold
    blended.operator = this.operator
    return blended
  }

  private checked(options: SelectiveToneMappingOptions): Values {
    const named = lifted(namedIn(LIFTED, options, ''))
    if (named.operator === undefined) delete named.operator
    if ('iterations' in named || 'contrastThreshold' in named)
      requireAshikhmin(this.base.operator as Settings['operator'])
    const fixed = unblendable(LIFTED, lifted(this.base), named)
    if (fixed !== undefined)
      throw failure(
        `an override cannot blend ${fixed}, since each of its values needs other shaders. Leave it out, or set it on the effect.`,
      )
    withoutConflict(SETTINGS, laidOver(LIFTED, laidOver(LIFTED, this.base, NO_LIMITS), named))
    return named
  }
}

export function checkedShare(name: string, share: unknown): number {
  if (typeof share === 'number' && share >= 0 && share <= 1) return share
  throw failure(`${name} must be a number from 0 to 1, but is ${String(share)}. Clamp it.`)
}
