import { BloomEffect, FXAAEffect, ToneMappingEffect, ToneMappingMode, type Effect } from 'postprocessing'
import {
  drago,
  localExposure,
  presets,
  reinhard,
  SelectiveToneMappingEffect,
  type SelectiveToneMappingOptions,
} from 'selective-tone-mapping'

/** Each makes the effects of one pass, or of several. */
export type Contenders = Record<string, () => Effect[] | Effect[][]>

const agx = (): Effect => new ToneMappingEffect({ mode: ToneMappingMode.AGX })

export function ours(options: SelectiveToneMappingOptions): Effect[] {
  return [new SelectiveToneMappingEffect(options)]
}

export const CONTENDERS: Contenders = {
  AgX: () => [agx()],
  'bloom + AgX': () => [new BloomEffect({ mipmapBlur: true }), agx()],
  'AgX + FXAA': () => [[agx()], [new FXAAEffect()]],
  // A multisampled scene switches that on.
  'default, with MSAA': () => ours({ smoothEdges: true }),
  default: () => ours({}),
  'default, approximate': () => ours({ mode: 'approximate' }),
  'keepLook + AgX': () => [...ours(presets.keepLook), agx()],
  'default, global': () => ours({ mode: 'global' }),
  'default, local': () => ours({ mode: 'local' }),
  humanEye: () => ours(presets.humanEye),
}

/** The contenders that are not this package's. */
export const RIVALS = ['AgX', 'bloom + AgX', 'AgX + FXAA']

export const OPERATOR_CONTENDERS: Contenders = Object.fromEntries(
  Object.entries({ reinhard, drago, localExposure }).flatMap(([name, create]) => [
    [name, () => ours({ operator: create() })],
    [`${name}, local`, () => ours({ operator: create(), mode: 'local' })],
  ]),
)
