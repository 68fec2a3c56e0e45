import { Vector2 } from 'three'
import { sampler, uniform, type Program } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { choice, number } from '../../options/fields.js'
import type { Frame } from '../../frame/Frame.js'
import {
  createOperator,
  type Operator,
  type OperatorStage,
  type Variant,
} from '../../frame/contracts/Operator.js'
import type { Approximation } from '../../frame/results.js'
import { BilateralGrid } from './BilateralGrid.js'
import curve from './curve.glsl'
import guide from './guide.glsl'
import slice from './slice.frag'
import aces from './aces.glsl'
import agx from './agx.glsl'
import display from './display.glsl'
import neutral from './neutral.glsl'

/** The options of `localExposure()`, which are also live properties of its result. */
export interface LocalExposureSettings {
  /** The film curve that ends the operator: three's `'aces'` (default), `'agx'` or `'neutral'`. */
  curve: 'aces' | 'agx' | 'neutral'
  /** Contrast among regions above middle grey, 0 to 1 (neutral). Default 0.35. */
  highlightContrast: number
  /** Contrast among regions below middle grey, 0 to 1 (neutral). Default 0.7. */
  shadowContrast: number
  /** Contrast inside a region, 0 to 4. 1 is neutral. Default 1.1. */
  detailStrength: number
  /** A region's size, as a share of the frame's longer side, 0.02 to 0.25. Default 0.05. */
  scale: number
  /** How far specks follow a wide blur of their surroundings, and so keep their sparkle, 0 to 1. Default 0.5. */
  blurBlend: number
}

class LocalExposureStage implements OperatorStage<LocalExposureSettings> {
  readonly curve = { glsl: curve, uniforms: { regionContrast: uniform(new Vector2()) } }
  detailGain = 1

  private readonly grid = new BilateralGrid()
  private readonly inputs = { grid: sampler(), blurBlend: uniform(0) }
  private readonly coarse = this.createSlice(false)
  private readonly exact = this.createSlice(true)
  private readonly target = new Target('LocalExposureBase', { channels: 4 })
  private readonly approximation: Approximation = {
    cells: this.target.texture,
    guide: { texture: this.target.texture, sensitivity: 3.6, reader: { glsl: guide } },
  }

  configure(frame: Frame, settings: LocalExposureSettings): void {
    this.detailGain = settings.detailStrength
    this.curve.uniforms.regionContrast.value.set(settings.shadowContrast, settings.highlightContrast)
    this.inputs.blurBlend.value = settings.blurBlend
    if (frame.settings.mode !== 'global') this.inputs.grid.value = this.grid.render(frame, settings.scale)
  }

  approximate({ gpu, layout, estimating }: Frame): Approximation {
    gpu.draw(this.coarse.use(estimating), this.target.overGrid(layout, 2))
    return this.approximation
  }

  estimate({ estimating }: Frame): Program {
    return this.exact.use(estimating)
  }

  private createSlice(isFinal: boolean): Program {
    const program = this.grid.createProgram('GridSlice', slice, this.inputs)
    program.define('IS_FINAL', isFinal)
    return program
  }
}

const createStage = (): LocalExposureStage => new LocalExposureStage()
const VARIANTS = {
  aces: { createStage, display: { source: [aces, display] } },
  agx: { createStage, display: { source: [agx, display] } },
  neutral: { createStage, display: { source: [neutral, display] } },
}
const variantOf = (_profile: unknown, { curve }: LocalExposureSettings): Variant<LocalExposureSettings> =>
  VARIANTS[curve]

/** Dodges and burns whole regions, then applies one of three's film curves. */
export function localExposure(
  options: Partial<LocalExposureSettings> = {},
): Operator & LocalExposureSettings {
  const fields = {
    curve: choice('aces', 'agx', 'neutral'),
    highlightContrast: number(0.35, 0, 1),
    shadowContrast: number(0.7, 0, 1),
    detailStrength: number(1.1, 0, 4),
    scale: number(0.05, 0.02, 0.25),
    blurBlend: number(0.5, 0, 1),
  }
  return createOperator('localExposure', { fields }, options, variantOf)
}
