import { Material, Vector4, type RawShaderMaterial, type WebGLProgramParametersWithUniforms } from 'three'
import type { Controls } from '../controls.js'
import { attach, seenMarkOf, type IgnoreExposureOptions, type Link } from './attach.js'
import { ownCompileStep } from './internals.js'
import { noteCompiled, twinOf } from './twins.js'
import unexposed from './unexposed.glsl?raw'

const MAIN = /\bvoid\s+main\s*\(\s*(?:void)?\s*\)/
/** Where three's lit materials add up their light, and where any material starts to finish its colour. */
const SUMS_LIGHT = /\bvec3 outgoingLight =[^;]*\btotalEmissiveRadiance\b/
const FINISHES = /#include <(?:tonemapping|colorspace|fog)_fragment>/
const OWN_OUTPUT = /\bout\s+(?:\w+p\s+)?vec4\s+(\w+)\s*;/

function patchShader(source: string, isGlsl1: boolean): string {
  const header = isGlsl1 ? unexposed.replace('texture(', 'texture2D(') : unexposed
  const code = source.replace(/\/\/.*|\/\*[^]*?\*\//g, '')
  const withHeader = code.replace(MAIN, `\n${header}\n$&`)
  const output = code.includes('gl_FragColor')
    ? 'gl_FragColor'
    : (OWN_OUTPUT.exec(code)?.[1] ?? 'gl_FragColor')
  if (SUMS_LIGHT.test(code))
    return withHeader
      .replace(SUMS_LIGHT, 'totalEmissiveRadiance = stmUnexposed(totalEmissiveRadiance);\n$&')
      .replace(FINISHES, `${output}.a += stmMarkFor(totalEmissiveRadiance, ${output}.rgb);\n$&`)
  const scale = `${output}.rgb = stmUnexposed(${output}.rgb);\n${output}.a += stmSeenMark;\n`
  // Fog is the scene's light, and is mixed in afterwards.
  if (FINISHES.test(code)) return withHeader.replace(FINISHES, `${scale}$&`)
  // A main() of its own also catches an early return.
  return `${withHeader.replace(MAIN, 'void stmMain()')}\nvoid main() {\nstmMain();\n${scale}}\n`
}

/** A game may make the material transparent at any time. */
const seenMark = (material: Material): { value: number } => ({
  get value() {
    return seenMarkOf(material)
  },
})

const viewport = /* @__PURE__ */ new Vector4()

function patch(material: Material, { exposure, share, objects }: Link): Partial<Material> {
  const { onBeforeRender, customProgramCacheKey } = material
  const onBeforeCompile = ownCompileStep(material)
  const isGlsl1 = 'isRawShaderMaterial' in material && (material as RawShaderMaterial).glslVersion === null
  // three's own key is the text of onBeforeCompile, which would now be the same for every material.
  const hasOwnKey = customProgramCacheKey !== Material.prototype.customProgramCacheKey
  return {
    onBeforeCompile(shader: WebGLProgramParametersWithUniforms, renderer) {
      onBeforeCompile?.call(this, shader, renderer)
      noteCompiled(this as Material, shader)
      shader.uniforms.stmExposure = { value: exposure }
      shader.uniforms.stmShare = { value: share }
      shader.uniforms.stmSeenMark = seenMark(this as Material)
      shader.fragmentShader = patchShader(shader.fragmentShader, isGlsl1)
    },
    customProgramCacheKey: () =>
      `ignoreExposure ${hasOwnKey ? customProgramCacheKey.call(material) : onBeforeCompile} ${material.onBeforeCompile}`,
    onBeforeRender(renderer, scene, camera, geometry, object, group) {
      objects.sight(object, scene, camera, renderer.getRenderTarget(), renderer.getCurrentViewport(viewport))
      onBeforeRender?.call(this, renderer, scene, camera, geometry, object, group)
    },
  }
}

/**
 * Makes a material's own light look the same at any exposure, and keeps it from the meter: the whole colour of an
 * unlit material, and the emissive part of a lit one. Its later clones do the same. Returns a function that undoes it.
 *
 * @example
 * ```ts
 * import { ignoreExposure } from 'selective-tone-mapping'
 *
 * const undo = ignoreExposure(material, effect)
 * ```
 */
export function ignoreExposure(
  material: Material,
  effect: Controls,
  options: IgnoreExposureOptions = {},
): () => void {
  return attach(material, effect, options, { takesNodes: false, patch, twinOf })
}
