import { Vector2 } from 'three'
import color from '../gl/color.glsl?raw'
import { PRECISION, sampler, uniform, type Uniforms } from '../gl/Program.js'
import type { OperatorStage } from '../operators/Operator.js'
import type { SubEffect } from '../perception/SubEffect.js'
import composite from './composite.glsl?raw'
import displayGame from './displayGame.glsl?raw'
import displayPaper from './displayPaper.glsl?raw'
import type { Frame } from './Frame.js'
import table from './table.glsl?raw'
import look from './look.glsl?raw'
import rollOff from './rollOff.glsl?raw'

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
    debugPicture: sampler(),
    inputSize: uniform(new Vector2()),
    frameToGrid: uniform(new Vector2(1, 1)),
    detailStrength: uniform(1),
    detailGain: uniform(1),
    detailLimit: uniform(1),
    saturationScale: uniform(1),
  }
  readonly uniforms: Uniforms = { ...this.inputs }
  source = ''

  private variant = -1
  private display = displayGame
  private readonly optionalInputs = [
    { name: 'EXACT', input: this.inputs.exactAdaptation },
    { name: 'APPROXIMATE', input: this.inputs.approximateAdaptation },
    { name: 'FEATHER', input: this.inputs.featherWeight },
    { name: 'DEBUG', input: this.inputs.debugPicture },
  ]

  constructor(private readonly subEffects: readonly SubEffect[]) {
    for (const effect of subEffects) Object.assign(this.uniforms, effect.uniforms)
    this.assemble(0, displayGame)
  }

  /** Call once the frame's inputs are set. */
  update({ layout, settings }: Frame, stage: OperatorStage): void {
    const { inputs, optionalInputs, subEffects } = this
    inputs.inputSize.value.set(layout.width, layout.height)
    inputs.frameToGrid.value.set(layout.width / layout.gridWidth, layout.height / layout.gridHeight)
    inputs.detailStrength.value = settings.detail
    inputs.detailGain.value = stage.detailGain ?? 1
    inputs.detailLimit.value = stage.detailLimit ?? 1
    inputs.saturationScale.value = settings.saturation

    let variant = 0
    for (let i = 0; i < optionalInputs.length; i++)
      if (optionalInputs[i].input.value !== null) variant |= 1 << i
    for (let i = 0; i < subEffects.length; i++) {
      if (settings[subEffects[i].option].enabled) variant |= 1 << (optionalInputs.length + i)
    }
    const display = stage.display ?? (settings.profile === 'paper' ? displayPaper : displayGame)
    if (variant !== this.variant || display !== this.display) this.assemble(variant, display)
  }

  private assemble(variant: number, display: string): void {
    this.variant = variant
    this.display = display
    const parts = [...this.optionalInputs, ...this.subEffects]
    const isOn = (part: (typeof parts)[number]): number => (variant >> parts.indexOf(part)) & 1
    const constants = parts.map((part) => [part.name, isOn(part)])
    this.source = [
      ...constants.map(([name, value]) => `#define STM_${name} ${value}`),
      PRECISION,
      color,
      table,
      look,
      rollOff,
      ...this.subEffects.filter(isOn).map((effect) => effect.source),
      display,
      composite,
      // Another instance may be merged into the same shader.
      ...constants.map(([name]) => `#undef STM_${name}`),
      '',
    ].join('\n')
  }
}
