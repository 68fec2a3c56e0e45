import type { IUniform } from 'three'

export type Uniforms = Record<string, IUniform>

/** Shader source in parts. An imported shader file is a list of what it includes, and then its own text. */
export type Glsl = string | readonly Glsl[]

/** GLSL that one stage gives to another's program, with the uniforms that it declares. */
export interface Chunk {
  readonly glsl: Glsl
  readonly uniforms?: Uniforms
}

/** Joins the parts in their order, and takes each once. So a chunk always comes ahead of the files that include it. */
export function assemble(glsl: Glsl): string {
  return [...new Set(([glsl] as unknown[]).flat(Infinity))].join('')
}
