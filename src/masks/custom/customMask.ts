import type { IUniform } from 'three'
import neighbours from '../../frame/user-glsl/neighbours.glsl'
import { Program, sampler } from '../../gpu/Program.js'
import { glslFunction, number, uniformsField } from '../../options/fields.js'
import { checked } from '../../options/live.js'
import { maskSource, type Detector, type MaskSource } from '../../frame/contracts/MaskSource.js'
import main from './importance.frag'
import nowhere from './nowhere.glsl?raw'
import { isolateUserGlsl } from '../../frame/user-glsl/userGlsl.js'

/** The options of `customMask()`. */
export interface CustomMaskOptions {
  /** GLSL that defines `float importance(vec2 uv)`. It may call `luminanceAt(vec2 offset)` and `colorAt(vec2 offset)`. */
  importance?: string
  /** Default 0.5. */
  threshold?: number
  /** As in a `ShaderMaterial`. Change their values at any time. */
  uniforms?: Record<string, IUniform>
}

function createDetector({ importance, uniforms }: Required<CustomMaskOptions>): Detector<unknown> {
  const reducedLuminance = sampler()
  const user = isolateUserGlsl(importance, uniforms)
  const program = new Program('CustomMask', [neighbours, user.source, main], {
    ...user.uniforms,
    reducedLuminance,
  })
  return {
    render({ gpu, luminance, light }, _source, { cell }, output) {
      program.define('FROM_FRAME', cell === 1)
      reducedLuminance.value = cell === 1 ? null : luminance.level(cell)
      gpu.draw(program.use(light), output)
    },
  }
}

/** A mask source from your own GLSL, which runs once for each mask cell. */
export function customMask(options: CustomMaskOptions = {}): MaskSource {
  const fields = {
    importance: glslFunction('importance', nowhere),
    threshold: number(0.5, 0, 1e9),
    uniforms: uniformsField(),
  }
  const settings = checked('customMask', fields, options)
  return maskSource('customMask', settings, () => createDetector(settings))
}
