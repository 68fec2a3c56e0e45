import type { Callee, Names } from './Expressions.js'
import { Output } from './Output.js'
import { Statements } from './Statements.js'
import { Tokens, type Token } from './Tokens.js'
import { listOf, wgslName, wgslType, type Value } from './types.js'

interface Parameter {
  name: string
  type: string
  direction: string
}

interface Definition {
  returns: string
  parameters: Parameter[]
  /** Where its body starts among the tokens. */
  body: number
}

/** By GLSL's function, and its number of arguments after the texture. */
const READERS: Record<string, string> = {
  'textureSize 1': 'size',
  'texelFetch 2': 'fetch',
  'textureLod 2': 'sample',
  'texture 1': 'lookUp',
}

/**
 * A function is translated when it is first called, once for each set of textures that it is given.
 * So code that is never called costs nothing, and each texture is read in the way that its kind needs.
 */
class Translator implements Names {
  readonly structs = new Map<string, Map<string, string>>()
  readonly output = new Output()
  readonly textures = new Set<string>()
  /** The statements that set the globals. */
  readonly start: string[] = []
  private readonly globals = new Map<string, Value>()
  private readonly functions = new Map<string, Definition[]>()
  private readonly translated = new Map<string, Callee>()
  private readonly tokens: Tokens
  private readonly top: Statements

  constructor(list: readonly Token[], samplers: readonly string[]) {
    for (const name of samplers) this.globals.set(name, { code: name, type: 'sampler2D' })
    const tokens = (this.tokens = new Tokens(list))
    this.top = new Statements(tokens, this, [this.globals])
    while (tokens.at < list.length) {
      if (tokens.take(';')) continue
      if (tokens.take('struct')) this.readStruct()
      else if (tokens.peek(2) === '(') this.readFunction()
      else this.start.push(this.top.declaration(true))
    }
  }

  variable(name: string): Value | undefined {
    return this.globals.get(name)
  }

  callee(name: string, values: Value[]): Callee | undefined {
    const overloads = this.functions.get(name)
    if (overloads === undefined) {
      const read = this.read(name, values)
      return read && { written: [], call: () => read }
    }
    const signature = values.map(({ type }) => type).join()
    const index = overloads.findIndex(
      ({ parameters }) => parameters.map(({ type }) => type).join() === signature,
    )
    if (index < 0) return undefined
    const textures = values.filter(({ type }) => type === 'sampler2D').map(({ code }) => code)
    const instance = [`f${index}`, name, ...textures].join('_')
    if (!this.translated.has(instance))
      this.translated.set(instance, this.translate(instance, overloads[index], values))
    return this.translated.get(instance)
  }

  /** A read of a uniform or a texture. */
  private read(name: string, [source, ...rest]: Value[]): Value | undefined {
    if (name === 'uniformData') return { code: `uniformData(${source.code})`, type: 'vec4' }
    const reader = source?.type === 'sampler2D' && READERS[`${name} ${rest.length}`]
    if (!reader) return undefined
    this.textures.add(source.code)
    return { code: `${reader}_${source.code}(${listOf(rest)})`, type: reader === 'size' ? 'ivec2' : 'vec4' }
  }

  private readStruct(): void {
    const { tokens } = this
    const name = tokens.next()
    const members = new Map<string, string>()
    tokens.expect('{')
    while (!tokens.take('}')) {
      const type = this.top.requireType(this.top.withLength(tokens.next()))
      tokens.until(';', () => members.set(tokens.next(), this.top.withLength(type)))
    }
    tokens.expect(';')
    this.structs.set(name, members)
    const fields = [...members].map(([member, type]) => `${wgslName(member)}: ${wgslType(type)}`)
    this.output.lines.push(`struct ${wgslName(name)} { ${fields.join(', ')} }`)
  }

  private readFunction(): void {
    const { tokens } = this
    const [returns, name] = [tokens.next(), tokens.next(), tokens.next()]
    tokens.take('void')
    const parameters = tokens.until(')', () => {
      tokens.take('const')
      const direction = tokens.take('in', 'out', 'inout') ?? 'in'
      const type = this.top.withLength(tokens.next())
      return {
        name: /^[,)]$/.test(tokens.peek()) ? '' : tokens.next(),
        type: this.top.withLength(type),
        direction,
      }
    })
    if (tokens.take(';')) return
    this.functions.set(name, [...(this.functions.get(name) ?? []), { returns, parameters, body: tokens.at }])
    tokens.expect('{')
    tokens.upTo('}')
    tokens.next()
  }

  private translate(instance: string, { returns, parameters, body }: Definition, values: Value[]): Callee {
    const scope = new Map<string, Value>()
    const statements = new Statements(new Tokens(this.tokens.list, body), this, [scope])
    const [heads, copies]: string[][] = [[], []]
    const written = parameters.map(({ name, type, direction }, i) => {
      if (type === 'sampler2D') return void scope.set(name, values[i])
      heads.push(`p${i}: ${wgslType(statements.requireType(type))}`)
      // A WGSL parameter cannot be assigned to.
      copies.push(statements.declare(name, type, direction === 'out' ? `${wgslType(type)}()` : `p${i}`))
      return direction === 'in' ? undefined : scope.get(name)
    })
    const type = returns === 'void' ? '' : wgslType(statements.requireType(returns))
    // WGSL wants a last return even where GLSL's paths all have their own.
    const code = `${copies.join(' ')} if (true) ${statements.block()}${type && ` return ${type}();`}`
    this.output.lines.push(`fn ${instance}(${heads.join(', ')})${type && ` -> ${type}`} { ${code} }`)
    const call = (given: Value[]): Value => ({
      code: `${instance}(${listOf(given.filter((value) => value.type !== 'sampler2D'))})`,
      type: returns,
    })
    return { call, written }
  }
}

export interface Translation {
  code: string
  /** The WGSL name of the entry function. */
  entry: string
  /** The samplers that it reads. The caller defines the `READERS` of each, and `uniformData()`. */
  textures: string[]
}

/** Translates tokens that have no uniforms left, from `entry`, which takes one argument of `type`. */
export function toWgsl(
  tokens: readonly Token[],
  samplers: readonly string[],
  entry: string,
  type: string,
): Translation {
  const translator = new Translator(tokens, samplers)
  const { output, start, textures } = translator
  const given = [{ code: 'p0', type }]
  const run = (translator.callee(entry, given) as Callee).call(given)
  const { code } = output.call(run.type, `${start.join(' ')} return ${run.code};`, given)
  return { code: output.lines.join('\n'), entry: code.split('(')[0], textures: [...textures] }
}
