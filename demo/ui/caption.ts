import type { Statistics } from 'selective-tone-mapping'
import { keepsLook, type Settings } from '../state/settings.js'
import { element } from './dom.js'

/** An exposed average under this shows as black. */
const BLACK = 0.004

export function nightCaption({ acuity, blueShift, glare }: Settings): string {
  const parts = [glare && 'glare round lights', acuity && 'blur', blueShift && 'a blue tint'].filter(Boolean)
  return parts.length === 0
    ? 'Night. Under Settings, the preset humanEye shows it as an eye would see it.'
    : `At night the simulated eye adds ${new Intl.ListFormat('en-GB').format(parts as string[])}. Switch that off under Settings, Eye.`
}

/** Says why the picture is black, if a preset's exposure leaves it so. */
export function blackCaption(settings: Settings, statistics: Statistics | null): string | undefined {
  const preset = keepsLook(settings)
    ? settings.keepCurve
      ? 'keepCurve'
      : 'keepLook'
    : settings.dropIn && 'dropIn'
  if (!preset || statistics === null) return undefined
  const gameExposure = preset === 'dropIn' ? 1 : settings.gameExposure
  if (statistics.averageLuminance * 2 ** statistics.exposure * gameExposure > BLACK) return undefined
  return `presets.${preset} stays near a game's own exposure, which leaves so dark a scene black. Choose another preset under Settings.`
}

/** Says what shows, where that is not the picture that the pages' own captions describe. */
export function viewCaption({ debug, mode }: Settings): string | undefined {
  if (debug !== 'none')
    return `This is the debug view "${debug}", and not the picture. Its legend is under Settings, Debug views.`
  return mode === 'global'
    ? 'In global mode every pixel goes through the same curve, with no mask and no local contrast.'
    : undefined
}

export function showCaption(text: string): void {
  const caption = element('caption')
  if (caption.textContent !== text) caption.textContent = text
}
