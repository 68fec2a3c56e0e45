// The selective method as the thesis runs it (4.5 with 4.7.3): the blur is iterated under the bare mask, so marked
// pixels read neighbours that were never blurred. That is an error, and so no option of the library's.
import { ExactSearch } from '../../src/operators/ashikhmin/paper/ExactSearch.js'

const { pass } = ExactSearch.prototype

function passWithoutMargin(frame, program, region) {
  // Unmarked pixels keep the frame's own luminance, in both buffers.
  if (program === this.load) {
    const everywhere = { draw: (one, target) => frame.gpu.draw(one, target) }
    pass.call(this, frame, program, everywhere, 0)
    pass.call(this, frame, program, everywhere, 0)
  } else pass.call(this, frame, program, region, 0)
}

/** Makes an effect with `presets.paper` run so. */
export function withoutMargin(effect) {
  const { update } = effect
  effect.update = (...args) => {
    ExactSearch.prototype.pass = passWithoutMargin
    update.apply(effect, args)
    ExactSearch.prototype.pass = pass
  }
  return effect
}
