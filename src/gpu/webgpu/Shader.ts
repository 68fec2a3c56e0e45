import type { Uniforms } from '../glsl.js'
import type { Defines } from '../Program.js'
import fragmentEntry from './fragmentEntry.glsl?raw'
import { lowerUniforms, type Slot } from './glsl/lowerUniforms.js'
import { preprocess } from './glsl/preprocess.js'
import { toWgsl } from './glsl/toWgsl.js'
import vertexEntry from './vertexEntry.glsl?raw'

/** One stage of a program, as code for three's node builder to embed. */
export class Shader {
  readonly code: string
  readonly entry: string
  readonly samplers: string[]
  /** Its numbers, as vec4s. */
  readonly data: Float32Array
  private readonly slots: Slot[]

  constructor(
    readonly stage: 'vertex' | 'fragment',
    source: string,
    defines: Defines,
    readonly inWgsl: boolean,
  ) {
    // three owns main() and the outputs.
    const embedded = `vec4 fragCoord;\n${source}`
      .replace(/\bout vec4 result\b/, 'vec4 result')
      .replace(/\bvoid main\(/, 'void runMain(')
      .replace(/\bgl_FragCoord\b/g, 'fragCoord')
    const { tokens, slots, size, samplers } = lowerUniforms(preprocess(embedded, defines))
    tokens.push(
      ...preprocess(stage === 'vertex' ? vertexEntry : fragmentEntry, { UPSIDE_DOWN: Number(inWgsl) }),
    )
    const translation = inWgsl
      ? toWgsl(tokens, samplers, 'runStage', stage === 'vertex' ? 'int' : 'vec2')
      : null
    this.code =
      translation?.code ?? tokens.map(({ text }) => (/[;{}]/.test(text) ? `${text}\n` : text)).join(' ')
    this.entry = translation?.entry ?? 'runStage'
    this.samplers = translation?.textures ?? samplers
    this.slots = slots
    this.data = new Float32Array(4 * Math.max(size, 1))
  }

  /** Copies the uniforms' values into `data`. */
  pack(uniforms: Uniforms): void {
    const { data } = this
    for (const { name, offset, width, count, isSplit } of this.slots) {
      const given = Math.min(flatten(uniforms[name]?.value, 0), count)
      for (let i = 0; i < given; i++) {
        const at = 4 * (offset + (isSplit ? 2 : 1) * Math.floor(i / width)) + (i % width)
        data[at] = isSplit ? flat[i] >>> 16 : flat[i]
        if (isSplit) data[at + 4] = flat[i] & 0xffff
      }
    }
  }
}

const flat: number[] = []

/** Writes whatever three takes as a uniform's value into `flat`, from `at`. Returns where it ends. */
function flatten(value: unknown, at: number): number {
  if (typeof value !== 'object' || value === null) {
    flat[at] = Number(value ?? 0)
    return at + 1
  }
  if ('toArray' in value) {
    const { isVector2, isVector3, isColor, elements } = value as {
      isVector2?: true
      isVector3?: true
      isColor?: true
      elements?: number[]
    }
    ;(value as { toArray(array: number[], at: number): void }).toArray(flat, at)
    return at + (elements?.length ?? (isVector2 ? 2 : isVector3 || isColor ? 3 : 4))
  }
  const items = value as ArrayLike<unknown>
  for (let i = 0; i < items.length; i++) at = flatten(items[i], at)
  return at
}
