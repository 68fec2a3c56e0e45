import type { IUniform, Texture } from 'three'
import { assemble, type Chunk, type Glsl, type Uniforms } from './glsl.js'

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

/** A full-screen fragment shader that includes prelude.glsl. A device compiles it when it first draws it. */
export class Program<U extends Uniforms = Uniforms> {
  readonly name: string
  readonly defines: Defines = {}
  /** Changes with whatever a device must build it again for. */
  version = 0
  /** Set by the device that draws it. */
  masking: Masking = null
  private readonly included: Uniforms = {}
  private ahead: Chunk | null = null

  /** `uniforms` are those that the file itself declares. */
  constructor(
    name: string,
    private readonly glsl: Glsl,
    readonly uniforms: U,
  ) {
    this.name = `SelectiveToneMapping.${name}`
  }

  get fragment(): string {
    return assemble([this.ahead?.glsl ?? '', this.glsl]).replace(/void main\(\)\s*{/, '$&locate();')
  }

  /** All that `fragment` declares, apart from the device's own. */
  get allUniforms(): Uniforms {
    return { ...this.ahead?.uniforms, ...this.included, ...this.uniforms }
  }

  /** Gives it the uniforms of a chunk that it includes. The same ones again change nothing. */
  use(uniforms: Uniforms): this {
    for (const name in uniforms) {
      if (this.included[name] !== uniforms[name]) this.version++
      this.included[name] = uniforms[name]
    }
    return this
  }

  /** Puts another stage's chunk ahead of the file, in place of the last one. A contract says what that defines. */
  after(chunk: Chunk | null): this {
    if (chunk !== this.ahead) this.version++
    this.ahead = chunk
    return this
  }

  /** Sets a preprocessor constant. A change compiles, so none may follow the frame's size or vary within a frame. */
  define(name: string, value: number | boolean | string): this {
    const token = typeof value === 'boolean' ? Number(value) : value
    if (this.defines[name] !== token) this.version++
    this.defines[name] = token
    return this
  }
}
