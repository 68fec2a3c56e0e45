import { GLSL3, NoBlending, RawShaderMaterial, type IUniform, type Texture } from 'three'
import color from './color.glsl?raw'
import fullscreen from './fullscreen.vert?raw'
import prelude from './prelude.glsl?raw'

export type Uniforms = Record<string, IUniform>

export const PRECISION = 'precision highp float;precision highp int;precision highp sampler2D;\n'

export function uniform<T>(value: T): IUniform<T> {
  return { value }
}

export function sampler(): IUniform<Texture | null> {
  return { value: null }
}

/** A full-screen fragment shader, with `color.glsl` and `prelude.glsl` in scope. */
export class Program<U extends Uniforms = Uniforms> extends RawShaderMaterial {
  declare uniforms: U

  constructor(name: string, fragment: string, uniforms: U) {
    super({
      name: `SelectiveToneMapping.${name}`,
      glslVersion: GLSL3,
      vertexShader: PRECISION + fullscreen,
      fragmentShader: PRECISION + color + prelude + fragment,
      defines: { BLOCK_PIXELS: 0 },
      uniforms: { ...uniforms },
      blending: NoBlending,
      depthTest: false,
      depthWrite: false,
    })
  }

  /** Sets a preprocessor constant. A change frees the old variant and compiles the new one. */
  define(name: string, value: number | boolean | string): this {
    const token = typeof value === 'boolean' ? Number(value) : value
    if (this.defines[name] === token) return this
    this.defines[name] = token
    this.dispose()
    this.needsUpdate = true
    return this
  }
}
