import type { IUniform, Texture } from 'three'
import color from './color.glsl?raw'
import prelude from './prelude.glsl?raw'
import views from './views.glsl?raw'

export type Uniforms = Record<string, IUniform>
export type Defines = Record<string, number | string>

/** How a draw uses the mask's depth buffer: `'hide'` writes it where the program does not discard, and `'test'` draws on the rest. */
export type Masking = 'hide' | 'test' | null

export const PRECISION = 'precision highp float;precision highp int;precision highp sampler2D;\n'

export function uniform<T>(value: T): IUniform<T> {
  return { value }
}

export function sampler(): IUniform<Texture | null> {
  return { value: null }
}

/** A full-screen fragment shader, with `color.glsl` and `prelude.glsl` in scope. A device compiles it when it first draws it. */
export class Program<U extends Uniforms = Uniforms> {
  readonly name: string
  readonly fragment: string
  readonly defines: Defines = {}
  /** Changes with `defines`. */
  version = 0
  /** Set by the device that draws it. */
  masking: Masking = null

  constructor(
    name: string,
    fragment: string,
    readonly uniforms: U,
  ) {
    this.name = `SelectiveToneMapping.${name}`
    this.fragment = color + views + prelude + fragment.replace(/void main\(\)\s*{/, '$&locate();')
  }

  /** Sets a preprocessor constant. A change compiles, so none may follow the frame's size or vary within a frame. */
  define(name: string, value: number | boolean | string): this {
    const token = typeof value === 'boolean' ? Number(value) : value
    if (this.defines[name] !== token) this.version++
    this.defines[name] = token
    return this
  }
}
