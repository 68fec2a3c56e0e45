import { Vector2, type Texture } from 'three'
import type { Frame } from '../frame/Frame.js'
import type { Display, OperatorStage } from '../frame/contracts/Operator.js'
import { hasExactEstimate, showsCheapEstimate, type FrameSettings } from '../frame/settings.js'
import type { SubEffect } from '../frame/contracts/SubEffect.js'
import adaptation from '../frame/chunks/adaptation.glsl?raw'
import rods from '../frame/chunks/rods.glsl?raw'
import table from '../frame/chunks/table.glsl?raw'
import color from '../gpu/color.glsl?raw'
import { MAX_VIEWS, type View } from '../gpu/Layout.js'
import { PRECISION, sampler, uniform, type Uniforms } from '../gpu/Program.js'
import views from '../gpu/views.glsl?raw'
import bypass from './bypass.glsl?raw'
import composite from './composite.glsl?raw'
import displayPaper from './displayPaper.glsl?raw'
import look from './look.glsl?raw'
import place from './place.glsl?raw'
import rollOff from './rollOff.glsl?raw'
import type { DisplaySettings } from './settings.js'
import veil from './veil.glsl?raw'

/** The options that decide what the composite holds, those of other stages among them. */
interface Wishes
  extends FrameSettings, DisplaySettings, Record<SubEffect<never>['option'], { enabled: boolean }> {
  mask: { unmarked: string; feather: number }
  debug: string
}

/** The flags of composite.glsl, after `STM_`. SPLIT is the number of views. */
const PARTS = ['EXACT', 'CHEAP', 'EDGES', 'FEATHER', 'DEBUG', 'BYPASS', 'SPLIT', 'VEIL', 'SHADOWS', 'SCENE']

/**
 * The last pass, as GLSL and uniforms for a host to embed: see composite.glsl.
 * The source holds only what is switched on, and changes when that does.
 */
export class Composite {
  private readonly inputs = {
    curveTable: sampler(),
    exactEstimates: sampler(),
    cheapEstimates: sampler(),
    shadowCells: sampler(),
    featherWeight: sampler(),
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
  private variant = -1
  private display = ''
  private source = ''

  constructor(
    private readonly subEffects: readonly SubEffect<never>[],
    bypassUniforms: Uniforms,
    /** A `Program` has these chunks already. */
    private readonly withBasics: boolean,
  ) {
    this.names = [...PARTS, ...subEffects.flatMap(({ flag }) => flag ?? [])]
    this.uniforms = Object.assign(
      {},
      this.inputs,
      bypassUniforms,
      ...subEffects.map(({ uniforms }) => uniforms),
    )
  }

  /** It follows from the options alone, so a host has it before the first frame. `display` is the operator's. */
  sourceFor(settings: Wishes, display: Display | undefined, views: readonly View[] | null): string {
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
    for (const { flag, option } of this.subEffects) if (flag) wanted[flag] = settings[option].enabled

    let variant = 0
    for (let i = 0; i < names.length; i++) variant = variant * (MAX_VIEWS + 1) + Number(wanted[names[i]])
    const displaySource = display?.source ?? displayPaper
    if (variant !== this.variant || displaySource !== this.display)
      this.source = this.assemble((display?.estimate ?? adaptation) + displaySource)
    this.variant = variant
    this.display = displaySource
    return this.source
  }

  /** Takes what the stages have left in the frame. `overlay` is the debug view. */
  update<Settings>(
    frame: Frame,
    settings: Wishes,
    stage: OperatorStage<Settings>,
    overlay: Texture | null,
  ): void {
    const { inputs } = this
    const { layout } = frame
    const { width, height, views: rects } = layout
    inputs.curveTable.value = frame.curve
    inputs.exactEstimates.value = frame.exact
    inputs.cheapEstimates.value = frame.approximation?.cells ?? null
    inputs.shadowCells.value = stage.shadowCells ?? null
    inputs.featherWeight.value = frame.mask?.weight ?? null
    inputs.veilMap.value = frame.veil
    inputs.debugPicture.value = overlay
    inputs.gridShare.value.set(width / layout.gridWidth, height / layout.gridHeight)
    for (let i = 0; i < rects.length; i++) inputs.viewRects.value[i] = rects[i] / (i % 2 ? height : width)
    inputs.detailStrength.value = settings.detail
    inputs.detailGain.value = stage.detailGain ?? 1
    inputs.saturationScale.value = settings.saturation
    // A little under, so that a half-float buffer does not round up to it.
    inputs.displayPeak.value = 1 + 0.998 * (settings.headroom - 1)
    inputs.isReshaped.value = frame.merged.reshapes
    inputs.isScreened.value = frame.merged.screens
    inputs.sceneScale.value = 1 / frame.gameExposure
  }

  private assemble(display: string): string {
    const { names, wanted } = this
    return [
      ...names.map((name) => `#define STM_${name} ${Number(wanted[name])}`),
      this.withBasics ? PRECISION + color + (wanted.SPLIT ? views : '') : '',
      wanted.BYPASS ? bypass : '',
      place,
      table,
      look,
      wanted.VEIL ? veil : '',
      rollOff,
      rods,
      ...this.subEffects.map(({ flag, source }) => (flag && wanted[flag] ? source : '')),
      display,
      composite,
      // Another instance may be merged into the same shader.
      ...names.map((name) => `#undef STM_${name}`),
      '',
    ].join('\n')
  }
}
