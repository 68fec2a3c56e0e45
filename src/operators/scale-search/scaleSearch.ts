import type { OperatorStage, Variant } from '../../frame/contracts/Operator.js'
import type { AshikhminSettings } from '../ashikhmin/settings.js'
import curve from './curve.glsl'
import { ExactSearch } from './ExactSearch.js'
import { WideBlur } from './WideBlur.js'

function createStage(): OperatorStage<AshikhminSettings> {
  const search = new ExactSearch()
  const blur = new WideBlur()
  return {
    curve: { glsl: curve },
    approximate: (frame, { iterations }, _metered, _curve, shown) =>
      shown ? blur.render(frame, iterations) : null,
    estimate: (frame, settings) => search.prepare(frame, settings),
  }
}

/** Ashikhmin's operator as published: each pixel adapts to the widest neighbourhood that has little contrast. */
export const scaleSearch: Variant<AshikhminSettings> = { createStage }
