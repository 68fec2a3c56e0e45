import { paperOptions, type SelectiveAshikhminOptions } from './pipeline/settings.js'

type Preset = Readonly<SelectiveAshikhminOptions>

function createPresets(): Readonly<Record<'paper' | 'keepLook' | 'dropIn' | 'humanEye', Preset>> {
  const { freeze } = Object
  return freeze({
    paper: paperOptions(),
    keepLook: freeze({ output: 'scene', metering: freeze({ strength: 0 }) }),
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
 * Option objects to spread. `keepLook` goes before the game's own tone mapper, and brings back what that would blow;
 * `dropIn` replaces ACES or AgX at exposure 1, and keeps their brightness; `humanEye` simulates all of the eye;
 * `paper` is the operator as published.
 */
export const presets = /* @__PURE__ */ createPresets()
