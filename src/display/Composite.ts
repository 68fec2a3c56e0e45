import { Vector2 } from 'three'
import type { Frame } from '../frame/Frame.js'
import type { OperatorStage } from '../frame/Operator.js'
import type { SubEffect } from '../frame/SubEffect.js'
import table from '../frame/table.glsl?raw'
import color from '../gpu/color.glsl?raw'
import { MAX_VIEWS } from '../gpu/Layout.js'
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

/** The parts of composite.glsl that can be left out, beside the sub-effects. */
const PARTS = ['EXACT', 'CHEAP', 'FEATHER', 'DEBUG', 'BYPASS', 'SPLIT', 'VEIL']

/**
 * The last pass, as GLSL and uniforms for a host to embed: see composite.glsl.
 * The source holds only what is switched on, and changes when that does.
 */
export class Composite {
  readonly inputs = {
    curveTable: sampler(),
    exactAdaptation: sampler(),
    approximateAdaptation: sampler(),
    featherWeight: sampler(),
    veilMap: sampler(),
    debugPicture: sampler(),
    gridShare: uniform(new Vector2()),
    viewRects: uniform(new Float32Array(4 * MAX_VIEWS)),
    detailStrength: uniform(1),
    detailGain: uniform(1),
    detailLimit: uniform(1),
    saturationScale: uniform(1),
    displayPeak: uniform(1),
  }
  readonly uniforms: Uniforms
  /** Which parts and sub-effects are wanted, by name, and for SPLIT how many views. Call `assemble()` after a change. */
  readonly wanted: Record<string, boolean | number> = {}
  source = ''

  private readonly names: string[]
  private variant = -1
  private display = ''

  constructor(
    private readonly subEffects: readonly SubEffect[],
    bypassUniforms: Uniforms,
    /** A `Program` has these chunks already. */
    private readonly withBasics: boolean,
  ) {
    this.names = [...PARTS, ...subEffects.map(({ name }) => name)]
    this.uniforms = Object.assign(
      {},
      this.inputs,
      bypassUniforms,
      ...subEffects.map(({ uniforms }) => uniforms),
    )
  }

  /** `ownDisplay` is the operator's, if it has one. */
  assemble(ownDisplay: string | undefined): void {
    const { names, wanted } = this
    const display = ownDisplay ?? displayPaper
    let variant = 0
    for (let i = 0; i < names.length; i++) variant = variant * (MAX_VIEWS + 1) + Number(wanted[names[i]])
    if (variant === this.variant && display === this.display) return
    this.variant = variant
    this.display = display
    this.source = [
      ...names.map((name) => `#define STM_${name} ${Number(wanted[name])}`),
      this.withBasics ? PRECISION + color + (wanted.SPLIT ? views : '') : '',
      wanted.BYPASS ? bypass : '',
      place,
      wanted.VEIL ? veil : '',
      table,
      look,
      rollOff,
      ...this.subEffects.map(({ name, source }) => (wanted[name] ? source : '')),
      display,
      composite,
      // Another instance may be merged into the same shader.
      ...names.map((name) => `#undef STM_${name}`),
      '',
    ].join('\n')
  }

  update({ layout, veil: veilMap }: Frame, settings: DisplaySettings, stage: OperatorStage): void {
    const { inputs } = this
    const { width, height, views: rects } = layout
    inputs.gridShare.value.set(width / layout.gridWidth, height / layout.gridHeight)
    for (let i = 0; i < rects.length; i++) inputs.viewRects.value[i] = rects[i] / (i % 2 ? height : width)
    inputs.veilMap.value = veilMap
    inputs.detailStrength.value = settings.detail
    inputs.detailGain.value = stage.detailGain ?? 1
    inputs.detailLimit.value = stage.detailLimit ?? 1
    inputs.saturationScale.value = settings.saturation
    // A little under, so that a half-float buffer does not round up to it.
    inputs.displayPeak.value = 1 + 0.998 * (settings.headroom - 1)
  }
}
