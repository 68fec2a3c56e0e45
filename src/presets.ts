import { paperOptions, type SelectiveAshikhminOptions } from './pipeline/settings.js'

type Preset = Readonly<SelectiveAshikhminOptions>

interface Presets {
  /** Ashikhmin's operator with the Sobel mask, as published. It is for study, and looks flat in a game. */
  readonly paper: Preset
  /** Goes before the game's own tone mapper. The curve and the exposure stay, and what they overexposed comes back. */
  readonly keepLook: Preset
  /** `keepLook` with automatic exposure that only lifts, by up to 4 stops. Caves open up, and daylight stays. */
  readonly keepCurve: Preset
  /** Replaces ACES or AgX at an exposure of 1, and keeps their brightness and the game's mood. */
  readonly dropIn: Preset
  /** For a game lit in lux and candela. It exposes any light from noon to starlight. */
  readonly physical: Preset
  /** Switches on every part of the eye, and lets nights stay dark. It needs the right `luminanceScale`. */
  readonly humanEye: Preset
}

function createPresets(): Presets {
  const { freeze } = Object
  return freeze({
    paper: paperOptions(),
    keepLook: freeze({ output: 'scene', metering: freeze({ strength: 0 }) }),
    keepCurve: freeze({ output: 'scene', metering: freeze({ strength: 1, minExposure: 0, maxExposure: 4 }) }),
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

/** Plain sets of options. Give one to a constructor, or combine several with `mergeOptions()`. */
export const presets = /* @__PURE__ */ createPresets()
