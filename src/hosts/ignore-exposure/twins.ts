// WebGLRenderer keeps one program for a material, and would look for another at each change between the scene's lights and
// none. So the draw of the own light uses a twin, which inherits every property and has a program of its own.
import { Material, type WebGLProgramParametersWithUniforms } from 'three'

type Compiled = WebGLProgramParametersWithUniforms

const lastCompiled = /* @__PURE__ */ new WeakMap<Material, Compiled>()
const twins = /* @__PURE__ */ new WeakMap<Material, Material>()

/** Call from the material's `onBeforeCompile`. Later steps of other libraries still change the same object. */
export function noteCompiled(material: Material, shader: Compiled): void {
  lastCompiled.set(material, shader)
}

/** A `ShaderMaterial` that is lit ignores the exposure as a whole, so it keeps the scene's lights, which its uniforms hold. */
function lightsOf(material: Material): object {
  const entries =
    Reflect.get(material, 'lights') === true ? Object.entries(lastCompiled.get(material) ?? {}) : []
  return Object.fromEntries(entries.filter(([key]) => /^(num\w*Light|shadowMap)/.test(key)))
}

function createTwin(material: Material): Material {
  const own = {
    id: Reflect.get(new Material(), 'id'),
    _listeners: {},
    lights: false,
    customProgramCacheKey: () => `${material.customProgramCacheKey()} ${JSON.stringify(lightsOf(material))}`,
    // The game's own step does not run again, since it often keeps the shader to set its uniforms later.
    onBeforeCompile(shader: Compiled) {
      const { vertexShader, fragmentShader, defines, uniforms } = lastCompiled.get(material) ?? shader
      Object.assign(shader, lightsOf(material), { vertexShader, fragmentShader, defines })
      for (const name in uniforms) shader.uniforms[name] ??= uniforms[name]
    },
  }
  const twin: Material = Object.create(material, Object.getOwnPropertyDescriptors(own))
  material.addEventListener('dispose', function release() {
    material.removeEventListener('dispose', release)
    twins.delete(material)
    twin.dispatchEvent({ type: 'dispose' })
  })
  twins.set(material, twin)
  return twin
}

export const twinOf = (material: Material): Material => twins.get(material) ?? createTwin(material)
