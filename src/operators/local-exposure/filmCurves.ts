import { ShaderChunk } from 'three'
import display from './display.glsl?raw'

const FUNCTIONS = { aces: 'ACESFilmicToneMapping', agx: 'AgXToneMapping', neutral: 'NeutralToneMapping' }

export type FilmCurve = keyof typeof FUNCTIONS

/** `display()` ending in one of three's curves. Its names are changed, since the host's shader may include them too. */
export function displayThrough(curve: FilmCurve): string {
  const chunk = ShaderChunk.tonemapping_pars_fragment
    .replace(/uniform\s+float\s+toneMappingExposure\s*;/, '')
    .replace(/\btoneMappingExposure\b/g, '1.0')
  const source = `${chunk}\n${display.replace('FILM_CURVE', FUNCTIONS[curve])}`
  return source.replace(/\b(\w+ToneMapping|LINEAR_\w+|RRTAndODTFit|agxDefaultContrastApprox)\b/g, 'stm$1')
}
