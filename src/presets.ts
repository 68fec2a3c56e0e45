import { sobelMask } from './masks/sobel/sobelMask.js'
import type { SelectiveAshikhminOptions } from './options/types.js'

type Preset = Readonly<SelectiveAshikhminOptions>

function createPresets(): { readonly paper: Preset; readonly humanEye: Preset } {
  const { freeze } = Object
  return freeze({
    paper: freeze({
      profile: 'paper',
      luminanceScale: 1,
      adaptation: false,
      metering: freeze({ method: 'extrema' }),
      mask: freeze({ source: sobelMask({ logarithmic: false }), resolution: 1, unmarked: 'own' }),
    }),
    humanEye: freeze({
      adaptation: true,
      glare: true,
      acuity: true,
      blueShift: true,
      metering: freeze({ key: 'absolute' }),
    }),
  })
}

/** Option objects to spread. `paper` is the operator as published; `humanEye` simulates all of the eye. */
export const presets = /* @__PURE__ */ createPresets()
