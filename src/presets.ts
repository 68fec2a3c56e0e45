import { paperOptions, type SelectiveAshikhminOptions } from './pipeline/settings.js'

type Preset = Readonly<SelectiveAshikhminOptions>

function createPresets(): Readonly<
  Record<'paper' | 'keepLook' | 'dropIn' | 'physical' | 'humanEye', Preset>
> {
  const { freeze } = Object
  return freeze({
    paper: paperOptions(),
    keepLook: freeze({ output: 'scene', metering: freeze({ strength: 0 }) }),
    dropIn: freeze({
      // three's ACES is a little brighter than a scene's own values.
      exposure: 0.2,
      metering: freeze({ strength: 0.25, minExposure: -0.3, maxExposure: 0.6 }),
    }),
    // It names no group, so that other presets and a game's own `metering` can be spread after it.
    physical: freeze({ lightUnits: 'physical', luminanceScale: 1 }),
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
 * `dropIn` replaces ACES or AgX at exposure 1, and keeps their brightness; `physical` is for a game lit in lux;
 * `humanEye` simulates all of the eye;
 * `paper` is the operator as published.
 */
export const presets = /* @__PURE__ */ createPresets()
