import type { IUniform } from 'three'
import metered from '../../frame/chunks/metered.glsl'
import neighbours from '../../frame/user-glsl/neighbours.glsl'
import { Program, sampler } from '../../gpu/Program.js'
import { Target } from '../../gpu/Target.js'
import { glslFunction, uniformsField } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import { createOperator, type Operator, type OperatorStage } from '../../frame/contracts/Operator.js'
import estimate from './estimate.frag'
import plainCurve from './plainCurve.glsl?raw'
import plainEstimate from './plainEstimate.glsl?raw'
import { isolateUserGlsl } from '../../frame/user-glsl/userGlsl.js'
import { plainVariants } from '../plainVariants.js'

/** The options of `customOperator()`. */
export interface CustomOperatorOptions {
  /** GLSL that defines `float estimateAdaptation()`, in scene units. It may call `luminanceAt(vec2 offset)`. */
  estimate?: string
  /** GLSL that defines `float toneCurve(float adaptation, Metered scene)`: display luminance, 0 to 1. */
  curve?: string
  /** For both, as in a `ShaderMaterial`. Change their values at any time. */
  uniforms?: Record<string, IUniform>
}

function createStage(options: Required<CustomOperatorOptions>): OperatorStage<unknown> {
  const user = isolateUserGlsl(options.estimate, options.uniforms)
  const curve = isolateUserGlsl(options.curve, options.uniforms)
  const reducedLuminance = sampler()
  const [coarse, exact] = [false, true].map((fromFrame) => {
    const program = new Program('CustomEstimate', [neighbours, user.source, estimate], {
      ...user.uniforms,
      reducedLuminance,
    })
    program.define('FROM_FRAME', fromFrame)
    return program
  })
  const target = new Target('CustomCoarse')
  const approximation = { cells: target.texture, guide: { texture: null, sensitivity: 1 } }
  return {
    curve: { glsl: [metered, curve.source], uniforms: curve.uniforms },
    approximate({ gpu, layout, luminance, estimating }) {
      reducedLuminance.value = luminance.level(2)
      gpu.draw(coarse.use(estimating), target.overGrid(layout, 2))
      return approximation
    },
    estimate: ({ estimating }) => exact.use(estimating),
  }
}

/** An operator from your own GLSL. Unmarked pixels get the same estimate from half resolution. */
export function customOperator(options: CustomOperatorOptions = {}): Operator {
  const fields = {
    estimate: glslFunction('estimateAdaptation', plainEstimate),
    curve: glslFunction('toneCurve', plainCurve),
    uniforms: uniformsField(),
  }
  const settings = checked('customOperator', fields, options)
  return createOperator<object>(
    'customOperator',
    { fields: {} },
    {},
    plainVariants(() => createStage(settings)),
  )
}
