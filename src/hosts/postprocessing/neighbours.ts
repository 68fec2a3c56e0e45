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
  type Texture,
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

/** A read of the pass's input, and a read of any texture at a place that follows the pixel's own. */
const READS_INPUT = /\binputBuffer\b/
const READS_BY_PLACE = /\b(texture\w*|texelFetch)\s*\([^;]*(uv|Uv|UV|[cC]oord)/

/** Only a picture that is drawn can hold the frame's light. One texel is an exposure, and null may be set later. */
function mayHoldFrame(value: Texture<{ width: number }> | null): boolean {
  return (
    value === null ||
    ((value?.isRenderTargetTexture || 'isFramebufferTexture' in Object(value)) && value.image.width > 1)
  )
}

/** Whether an effect can blur or move the light. One that only changes each pixel's colour cannot. */
function readsOtherPixels(effect: Effect): boolean {
  const code = effect.getFragmentShader().replace(/\/\/.*|\/\*[^]*?\*\//g, '')
  return (
    READS_INPUT.test(code) ||
    (READS_BY_PLACE.test(code) && [...effect.uniforms.values()].some(({ value }) => mayHoldFrame(value)))
  )
}

/** What the effects that are merged ahead of one do to the light, and the first of them that clips it at 1. */
export function mergedAhead(effect: Effect, pass: Pass | undefined): MergedEffects & { clipping?: Effect } {
  const effects = effectsOf(pass)
  const ahead = effects
    .slice(0, Math.max(effects.indexOf(effect), 0))
    .filter((other) => /\bmainImage\b/.test(other.getFragmentShader() ?? '') && !isSkipped(other))
  const replacing = ahead.filter(({ blendMode }) => !KEEPING_BLENDS.includes(blendMode.blendFunction))
  return {
    reshapes: replacing.some(readsOtherPixels),
    screens: ahead.some(({ blendMode }) => blendMode.blendFunction === BlendFunction.SCREEN),
    clipping: replacing.find(clips),
  }
}
