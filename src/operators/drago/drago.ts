import type { Camera, Scene, Texture } from 'three'
import { Program, sampler, uniform } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { poissonDisk } from '../../maths/poissonDisk.js'
import { integer, number, type Field } from '../../options/fields.js'
import type { Group } from '../../options/groups.js'
import type { Frame } from '../../frame/Frame.js'
import { sceneFields } from '../../scene/sceneFields.js'
import { createOperator, type Operator, type OperatorStage } from '../../frame/contracts/Operator.js'
import type { Approximation } from '../../frame/results.js'
import bilateral from './bilateral.frag'
import curve from './curve.glsl'
import { Guide, type GeometryBuffers } from './Guide.js'
import { plainVariants } from '../plainVariants.js'

/** The options of `drago()`, which are also live properties of its result. */
export interface DragoSettings {
  /** Shapes the curve, 0.5 to 1. Lower is brighter in the shadows. Default 0.85. */
  bias: number
  /** The filter's spatial σ in pixels, 2 to 64. Default 8. */
  spatialSigma: number
  /** The plain filter's range σ in stops, 0.1 to 8. Default 1.33, which is 0.4 in log10. */
  rangeSigma: number
  /** Poisson-disk taps a pixel, 8 to 128. Default 64. */
  taps: number
  /** With `camera`, draws a G-buffer of this scene to guide the filter. Default `null`. */
  scene: Scene | null
  /** The camera that the game draws with. `scene` and `buffers` both need it. */
  camera: Camera | null
  /** With `camera`, guides the filter by a G-buffer that the game already has. Default `null`. */
  buffers: GeometryBuffers | null
}

/** The disk of taps ends here, in σ. */
const REACH = 2
/** Of the approximation, in operator pixels. */
const COARSE_CELL = 4

class DragoStage implements OperatorStage<DragoSettings> {
  readonly curve = { glsl: curve, uniforms: { dragoExponent: uniform(0) } }
  readonly detailGain = 1.3

  private readonly guide = new Guide()
  private readonly inputs = {
    ...this.guide.uniforms,
    source: sampler(),
    taps: uniform<number[]>([]),
    spatialSigma: uniform(0),
    rangeSigma: uniform(0),
  }
  private readonly coarse = new Program('DragoCoarse', bilateral, this.inputs)
  private readonly exact = new Program('DragoBilateral', bilateral, this.inputs)
  private readonly target = new Target('DragoCoarse')
  private readonly approximation: Approximation = {
    cells: this.target.texture,
    guide: { texture: null, sensitivity: 1.2 },
  }
  private guided = false

  configure(
    frame: Frame,
    { bias, spatialSigma, rangeSigma, taps, scene, camera, buffers }: DragoSettings,
  ): void {
    const { inputs } = this
    this.curve.uniforms.dragoExponent.value = Math.log(bias) / Math.log(0.5)
    inputs.spatialSigma.value = spatialSigma * frame.layout.pixelScale
    inputs.rangeSigma.value = rangeSigma
    if (inputs.taps.value.length !== 3 * taps) inputs.taps.value = createTaps(taps)
    this.guided = (scene ?? buffers) !== null && frame.settings.mode !== 'global'
    if (this.guided && camera !== null) this.guide.update(frame, camera, scene, buffers)
  }

  approximate(frame: Frame): Approximation {
    this.prepare(frame, this.coarse, frame.luminance.level(COARSE_CELL))
    frame.gpu.draw(this.coarse, this.target.overGrid(frame.layout, COARSE_CELL))
    return this.approximation
  }

  estimate(frame: Frame): Program {
    // A full-resolution luminance pass pays for itself only when every pixel is filtered.
    this.prepare(frame, this.exact, frame.settings.mode === 'local' ? frame.luminance.level(1) : null)
    return this.exact
  }

  private prepare(frame: Frame, program: Program, source: Texture | null): void {
    this.inputs.source.value = source
    program.use(frame.estimating).define('FROM_FRAME', source === null)
    program.define('IS_FINAL', program === this.exact)
    program.define('TAPS', this.inputs.taps.value.length / 3)
    program.define('GUIDED', this.guided)
    this.guide.describeDepth(frame, program)
  }
}

function createTaps(count: number): number[] {
  return poissonDisk(count).flatMap(([x, y]) => [
    REACH * x,
    REACH * y,
    (-(REACH ** 2) * (x * x + y * y)) / (2 * Math.LN2),
  ])
}

function buffersField(): Field<GeometryBuffers | null> {
  return {
    initial: null,
    expects: 'null, or { depth, normal, albedo } with textures for at least the first two',
    accepts(value) {
      const { depth, normal, albedo } = (value ?? {}) as Partial<GeometryBuffers>
      return value === null || [depth, normal, albedo ?? normal].every((texture) => texture?.isTexture)
    },
  }
}

const variantOf = /* @__PURE__ */ plainVariants(() => new DragoStage())

/** Banterle et al., "CG-TMO": Drago's curve on a bilateral filter, or on a cross-bilateral one when given a camera. */
export function drago(options: Partial<DragoSettings> = {}): Operator & DragoSettings {
  const group: Group<DragoSettings> = {
    fields: {
      bias: number(0.85, 0.5, 1),
      spatialSigma: number(8, 2, 64),
      rangeSigma: number(1.33, 0.1, 8),
      taps: integer(64, 8, 128),
      ...sceneFields(),
      buffers: buffersField(),
    },
    conflict: ({ scene, buffers, camera }) =>
      (scene ?? buffers) !== null && camera === null
        ? 'drago.scene and drago.buffers need drago.camera. Give it with them, or set it first.'
        : undefined,
  }
  return createOperator('drago', group, options, variantOf)
}
