import { paperOptions, type SelectiveAshikhminOptions } from './pipeline/settings.js'

type Preset = Readonly<SelectiveAshikhminOptions>

function createPresets(): { readonly paper: Preset; readonly dropIn: Preset; readonly humanEye: Preset } {
  const { freeze } = Object
  return freeze({
    paper: paperOptions(),
    dropIn: freeze({
      // three's ACES is a little brighter than a scene's own values.
      exposure: 0.2,
      metering: freeze({ strength: 0.25, minExposure: -0.3, maxExposure: 0.6 }),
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

/**
 * Option objects to spread. `paper` is the operator as published; `dropIn` keeps the brightness
 * of a game lit for ACES or AgX at exposure 1; `humanEye` simulates all of the eye.
 */
export const presets = /* @__PURE__ */ createPresets()
