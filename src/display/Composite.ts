import { MathUtils, Vector2, type Texture } from 'three'
import adaptation from '../frame/chunks/adaptation.glsl'
import type { Display } from '../frame/contracts/Operator.js'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import type { Frame } from '../frame/Frame.js'
import type { Approximation, Curve, ExactEstimates, Mask, Veil } from '../frame/results.js'
import { hasExactEstimate, showsCheapEstimate, type FrameSettings } from '../frame/settings.js'
import type { Glsl, Uniforms } from '../gpu/glsl.js'
import { MAX_VIEWS, type View } from '../gpu/Layout.js'
import { sampler, uniform } from '../gpu/Program.js'
import composite from './composite.glsl'
import displayPaper from './displayPaper.glsl'
import { HALF_MAX, type DisplaySettings } from './settings.js'
import { isNeutral, WhiteBalance } from './WhiteBalance.js'

/** The options that decide what the composite holds, those of other stages among them. */
interface Wishes
  extends FrameSettings, DisplaySettings, Record<SubEffect<never>['option'], { enabled: boolean }> {
  mask: { unmarked: string; feather: number }
  debug: string
}

/** What a host puts ahead of the composite, unless its own shader declares that. */
export const INPUT_BUFFER = 'uniform sampler2D inputBuffer;\n'

/** The flags of composite.glsl, after `STM_`. SPLIT is the number of views. */
const PARTS = [
  'EXACT',
  'CHEAP',
  'EDGES',
  'FEATHER',
  'DEBUG',
  'BYPASS',
  'SPLIT',
  'VEIL',
  'SHADOWS',
  'SCENE',
  'CEILING',
  'BALANCE',
  'OWN_LIGHT',
  'SPARES_OWN',
  'FOREGROUND',
]

/**
 * The last pass, as GLSL and uniforms for a host to embed: see composite.glsl.
 * The source holds only what is switched on, and changes when that does.
 */
export class Composite {
  private readonly balance = new WhiteBalance()
  private readonly inputs = {
    whiteBalance: this.balance.matrix,
    ceiling: uniform(HALF_MAX),
    featherGain: uniform(1),
    curveTable: sampler(),
    exactEstimates: sampler(),
    cheapEstimates: sampler(),
    shadowCells: sampler(),
    featherWeight: sampler(),
    ownLight: sampler(),
    veilMap: sampler(),
    debugPicture: sampler(),
    gridShare: uniform(new Vector2()),
    viewRects: uniform(new Float32Array(4 * MAX_VIEWS)),
    detailStrength: uniform(1),
    detailGain: uniform(1),
    saturationScale: uniform(1),
    displayPeak: uniform(1),
    sceneScale: uniform(1),
    isReshaped: uniform(false),
    isScreened: uniform(false),
  }
  readonly uniforms: Uniforms

  private readonly names: string[]
  private readonly wanted: Record<string, boolean | number> = {}
  private display: Display | undefined
  /** For that display, by their flags. */
  private readonly sources = new Map<number, Glsl>()

  constructor(
    private readonly subEffects: readonly SubEffect<never>[],
    bypassUniforms: Uniforms,
  ) {
    this.names = [...PARTS, ...subEffects.flatMap(({ inComposite }) => inComposite?.flag ?? [])]
    this.uniforms = Object.assign(
      {},
      this.inputs,
      bypassUniforms,
      ...subEffects.map(({ inComposite }) => inComposite?.uniforms),
    )
  }

  /** It follows from the options alone, so a host has it before the first frame. The same options give the same object again. */
  sourceFor(
    settings: Wishes,
    display: Display | undefined,
    views: readonly View[] | null,
    hasOwnLight: boolean,
  ): Glsl {
    const { names, wanted } = this
    const { mode, mask } = settings
    wanted.EXACT = hasExactEstimate(mode)
    wanted.CHEAP =
      mode === 'local' ? display?.estimate !== undefined : showsCheapEstimate(mode, mask.unmarked)
    // Whether the scene is multisampled does not matter here, so the source is known before the first frame.
    wanted.EDGES = hasExactEstimate(mode) && display?.smoothsEdges === true
    wanted.FEATHER = mode === 'selective' && mask.feather > 0
    wanted.DEBUG = settings.debug !== 'none'
    wanted.BYPASS = settings.bypass !== null
    wanted.SPLIT = views !== null && views[0].width * views[0].height < 1 && views.length
    wanted.VEIL = settings.glare.enabled || settings.acuity.enabled
    wanted.SHADOWS = mode !== 'global' && settings.shadows > 0
    wanted.SCENE = settings.output === 'scene'
    wanted.CEILING = settings.ceiling !== null
    wanted.BALANCE = !isNeutral(settings.whiteBalance)
    wanted.OWN_LIGHT = hasOwnLight
    wanted.SPARES_OWN = hasOwnLight && display?.sparing !== undefined
    wanted.FOREGROUND = wanted.CHEAP && settings.spareForeground > 0
    for (const { inComposite, option } of this.subEffects)
      if (inComposite) wanted[inComposite.flag] = settings[option].enabled

    let variant = 0
    for (let i = 0; i < names.length; i++) variant = variant * (MAX_VIEWS + 1) + Number(wanted[names[i]])
    if (display !== this.display) this.sources.clear()
    this.display = display
    if (!this.sources.has(variant)) this.sources.set(variant, this.gather(display))
    return this.sources.get(variant) as Glsl
  }

  /** Takes the operator's results. */
  useEstimates(
    curve: Curve,
    approximation: Approximation | null,
    mask: Mask | null,
    exact: ExactEstimates | null,
    ownLight: Texture | null,
  ): void {
    const { inputs } = this
    inputs.curveTable.value = curve.curveTable.value
    inputs.exactEstimates.value = exact
    inputs.ownLight.value = ownLight
    inputs.cheapEstimates.value = approximation?.cells ?? null
    inputs.shadowCells.value = approximation?.shadowCells ?? null
    inputs.featherWeight.value = mask?.weight ?? null
  }

  /** Takes the rest. `detailGain` is the operator's, and `overlay` the debug view. */
  update(
    frame: Frame,
    settings: Wishes,
    detailGain: number,
    veil: Veil | null,
    overlay: Texture | null,
  ): void {
    const { inputs } = this
    const { layout } = frame
    const { width, height, views: rects } = layout
    inputs.veilMap.value = veil
    inputs.debugPicture.value = overlay
    inputs.gridShare.value.set(width / layout.gridWidth, height / layout.gridHeight)
    for (let i = 0; i < rects.length; i++) inputs.viewRects.value[i] = rects[i] / (i % 2 ? height : width)
    if (!isNeutral(settings.whiteBalance)) this.balance.update(settings.whiteBalance)
    inputs.ceiling.value = settings.ceiling ?? HALF_MAX
    inputs.featherGain.value = MathUtils.clamp(1 / settings.mask.feather, 1, 1000)
    inputs.detailStrength.value = settings.detail
    inputs.detailGain.value = detailGain
    inputs.saturationScale.value = settings.saturation
    // A little under, so that a half-float buffer does not round up to it.
    inputs.displayPeak.value = 1 + 0.998 * (settings.headroom - 1)
    inputs.isReshaped.value = frame.merged.reshapes
    inputs.isScreened.value = frame.merged.screens
    inputs.sceneScale.value = 1 / frame.gameExposure
  }

  private gather(display: Display | undefined): Glsl {
    const { names, wanted } = this
    return [
      names.map((name) => `#define STM_${name} ${Number(wanted[name])}\n`),
      this.subEffects.map(({ inComposite: part }) => (part && wanted[part.flag] ? part.glsl : '')),
      display?.estimate ?? adaptation,
      display?.source ?? displayPaper,
      ((wanted.SPARES_OWN || wanted.FOREGROUND) && display?.sparing) || '',
      composite,
      // Another instance may be merged into the same shader.
      names.map((name) => `#undef STM_${name}\n`),
    ]
  }
}
