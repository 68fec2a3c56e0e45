import type { Texture } from 'three'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { Frame } from '../frame/Frame.js'
import { Rest } from '../frame/Rest.js'
import type { Metered, Veil } from '../frame/results.js'
import { Acuity } from './Acuity.js'
import { BlueShift } from './BlueShift.js'
import { Glare } from './Glare.js'
import type { EyeSettings } from './settings.js'

/** The sub-effects that act on the picture, in their order. */
export class Eye {
  readonly subEffects: readonly SubEffect<EyeSettings>[] = [new Glare(), new Acuity(), new BlueShift()]
  private readonly rest = new Rest()
  private veil: Veil | null = null

  render(frame: Frame, settings: EyeSettings, metered: Metered): Veil | null {
    const { glare, acuity } = settings
    const strength = Number(glare.enabled) * glare.strength + Number(acuity.enabled) * acuity.strength
    const rests = this.rest.skips(frame, (glare.enabled || acuity.enabled) && strength === 0)
    if (!rests) this.veil = null
    for (const effect of this.subEffects) {
      if (settings[effect.option].enabled && !(rests && effect.drawsVeil))
        this.veil = effect.render(frame, settings, metered, this.veil)
    }
    return this.veil
  }

  /** What is left of the sub-effects' own changes: see `SubEffect.measureRemainder`. */
  measureRemainder(frame: Frame, settings: EyeSettings): Texture | null {
    let remainder: Texture | null = null
    for (const effect of this.subEffects)
      if (settings[effect.option].enabled) remainder ??= effect.measureRemainder?.(frame) ?? null
    return remainder
  }
}
