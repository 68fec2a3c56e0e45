// What the effect needs to know of the effects and passes round it in postprocessing's composer.
import {
  BlendFunction,
  CopyPass,
  EffectPass,
  ToneMappingMode,
  type Effect,
  type Pass,
  type ToneMappingEffect,
} from 'postprocessing'
import {
  ACESFilmicToneMapping,
  AgXToneMapping,
  CineonToneMapping,
  CustomToneMapping,
  LinearToneMapping,
  NeutralToneMapping,
  NoToneMapping,
  ReinhardToneMapping,
  type ToneMapping,
} from 'three'
import type { MergedEffects } from '../../frame/Frame.js'
import { effectsOf } from './internals.js'

/** postprocessing's own effects that hold no curve. A look-up table may, and so may a game's own effect. */
const HAS_NO_CURVE =
  /^(ASCII|Bloom|(Realistic)?Bokeh|BrightnessContrast|ChromaticAberration|Color(Average|Depth)|DepthOfField|DotScreen|FXAA|Glitch|GodRays|Grid|HueSaturation|LensDistortion|Noise|Outline|Pixelation|Scanline|Sepia|ShockWave|SMAA|SSAO|Texture|TiltShift|Vignette)Effect$/

function curveOfMode({ mode }: ToneMappingEffect): ToneMapping {
  switch (mode) {
    case ToneMappingMode.LINEAR:
      return LinearToneMapping
    case ToneMappingMode.REINHARD:
      return ReinhardToneMapping
    case ToneMappingMode.OPTIMIZED_CINEON:
      return CineonToneMapping
    case ToneMappingMode.ACES_FILMIC:
      return ACESFilmicToneMapping
    case ToneMappingMode.AGX:
      return AgXToneMapping
    case ToneMappingMode.NEUTRAL:
      return NeutralToneMapping
    default:
      return CustomToneMapping
  }
}

/**
 * The curve that follows an effect: none if the screen does, and null if that cannot be told.
 * `passes` are the composer's as far as they are known, the effect's own among them.
 */
export function curveAfter(effect: Effect, passes: readonly Pass[]): ToneMapping | null {
  let isAfter = false
  let isSure = true
  for (const pass of passes) {
    if (isAfter && !pass.enabled) continue
    if (isAfter && !(pass instanceof EffectPass || pass instanceof CopyPass)) isSure = false
    for (const other of effectsOf(pass)) {
      if (!isAfter) isAfter = other === effect
      else if (isSkipped(other)) continue
      else if (other.name === 'ToneMappingEffect') return curveOfMode(other as ToneMappingEffect)
      else isSure &&= HAS_NO_CURVE.test(other.name)
    }
    if (isAfter && pass.renderToScreen) return isSure ? NoToneMapping : null
  }
  return null
}

const isSkipped = ({ blendMode }: Effect): boolean => blendMode.blendFunction === BlendFunction.DST

/** Blends under which each pixel keeps its own light, with more added or a share removed. */
const KEEPING_BLENDS = [
  BlendFunction.ADD,
  BlendFunction.SCREEN,
  BlendFunction.LIGHTEN,
  BlendFunction.MULTIPLY,
]
/** A statement that limits a colour to 1. */
const CLIPS =
  /\b(outputColor|color)(\.rgb)?\s*=[^;]*(\b(min|clamp)\([^;]*,\s*(vec[34]\()?1\.0?\)|\bsaturate\()/

const clips = (effect: Effect): boolean =>
  /^(ToneMapping|LUT.D)Effect$/.test(effect.name) || CLIPS.test(effect.getFragmentShader())

/** What the effects that are merged ahead of one do to the light, and the first of them that clips it at 1. */
export function mergedAhead(effect: Effect, pass: Pass | undefined): MergedEffects & { clipping?: Effect } {
  const effects = effectsOf(pass)
  const ahead = effects
    .slice(0, Math.max(effects.indexOf(effect), 0))
    .filter((other) => /\bmainImage\b/.test(other.getFragmentShader() ?? '') && !isSkipped(other))
  const replacing = ahead.filter(
    ({ name, blendMode }) => name !== 'VignetteEffect' && !KEEPING_BLENDS.includes(blendMode.blendFunction),
  )
  return {
    reshapes: replacing.length > 0,
    screens: ahead.some(({ blendMode }) => blendMode.blendFunction === BlendFunction.SCREEN),
    clipping: replacing.find(clips),
  }
}
