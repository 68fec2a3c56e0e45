import { Statements, type Module } from './Statements.js'
import { Tokens, type Token } from './Tokens.js'
import { listOf, wgslName, wgslType, type Value } from './types.js'

interface Parameter {
  name: string
  type: string
  writes: boolean
}

interface Definition {
  returns: string
  parameters: Parameter[]
  /** Where its body starts among the tokens. */
  body: number
}

/**
 * A function is translated when it is first called, once for each set of textures that it is given.
 * So code that is never called costs nothing, and each texture is read in the way that its kind needs.
 */
class Translator implements Module {
  readonly structs = new Map<string, Map<string, string>>()
  readonly integers = new Map<string, number>()
  readonly output: string[] = []
  readonly textures = new Set<string>()
  private readonly globals = new Map<string, Value>()
  private readonly functions = new Map<string, Definition[]>()
  private readonly translated = new Set<string>()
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
      else this.output.push(this.top.declaration('var<private>'))
    }
  }

  variable(name: string): Value | undefined {
    return this.globals.get(name)
  }

  call(name: string, values: Value[]): Value | undefined {
    if (name === 'uniformData') return { code: `uniformData(${values[0].code})`, type: 'vec4' }
    const overloads = this.functions.get(name)
    if (overloads === undefined)
      return values[0]?.type === 'sampler2D' ? this.readTexture(name, values) : undefined
    const signature = values.map(({ type }) => type).join()
    const index = overloads.findIndex(
      ({ parameters }) => parameters.map(({ type }) => type).join() === signature,
    )
    if (index < 0) return undefined
    const { parameters, returns } = overloads[index]
    const textures = values.filter(({ type }) => type === 'sampler2D').map(({ code }) => code)
    const instance = [`f${index}`, name, ...textures].join('_')
    if (!this.translated.has(instance)) this.translate(instance, overloads[index], values)
    const given = values.map((value, i) =>
      parameters[i].writes ? { ...value, code: `&${value.code}` } : value,
    )
    if (given.some(({ code }) => code.startsWith('&') && !/^&(\w+|\(\*\w+\))$/.test(code))) return undefined
    return { code: `${instance}(${listOf(given.filter(({ type }) => type !== 'sampler2D'))})`, type: returns }
  }

  private readTexture(name: string, [texture, place, level]: Value[]): Value | undefined {
    this.textures.add(texture.code)
    if (name === 'textureSize') return { code: `size_${texture.code}(${place.code})`, type: 'ivec2' }
    if (name === 'texelFetch')
      return { code: `fetch_${texture.code}(${place.code}, ${level.code})`, type: 'vec4' }
    if (name !== 'textureLod' && (name !== 'texture' || level)) return undefined
    return { code: `sample_${texture.code}(${place.code}, ${level?.code ?? '0.0'})`, type: 'vec4' }
  }

  private readStruct(): void {
    const { tokens } = this
    const name = tokens.next()
    const members = new Map<string, string>()
    tokens.expect('{')
    while (!tokens.take('}')) {
      const type = tokens.next()
      tokens.until(';', () => members.set(tokens.next(), this.top.withLength(type)))
    }
    tokens.expect(';')
    this.structs.set(name, members)
    const fields = [...members].map(([member, type]) => `${wgslName(member)}: ${wgslType(type)}`)
    this.output.push(`struct ${wgslName(name)} { ${fields.join(', ')} }`)
  }

  private readFunction(): void {
    const { tokens } = this
    const [returns, name] = [tokens.next(), tokens.next(), tokens.next()]
    tokens.take('void')
    const parameters = tokens.until(')', () => {
      tokens.take('const')
      const writes = tokens.take('in', 'out', 'inout')?.endsWith('out') ?? false
      const type = tokens.next()
      return {
        name: /^[,)]$/.test(tokens.peek()) ? '' : tokens.next(),
        type: this.top.withLength(type),
        writes,
      }
    })
    if (tokens.take(';')) return
    this.functions.set(name, [...(this.functions.get(name) ?? []), { returns, parameters, body: tokens.at }])
    tokens.expect('{')
    tokens.upTo('}')
    tokens.next()
  }

  private translate(instance: string, { returns, parameters, body }: Definition, values: Value[]): void {
    this.translated.add(instance)
    const scope = new Map<string, Value>()
    const [heads, copies]: string[][] = [[], []]
    parameters.forEach(({ name, type, writes }, i) => {
      if (type === 'sampler2D') return void scope.set(name, values[i])
      heads.push(`p${i}: ${writes ? `ptr<function, ${wgslType(type)}>` : wgslType(type)}`)
      // A WGSL parameter cannot be assigned to.
      if (!writes) copies.push(`var ${wgslName(name)} = p${i};`)
      return void scope.set(name, { code: writes ? `(*p${i})` : wgslName(name), type })
    })
    const block = new Statements(new Tokens(this.tokens.list, body), this, [scope]).block()
    const result = returns === 'void' ? '' : ` -> ${wgslType(returns)}`
    this.output.push(`fn ${instance}(${heads.join(', ')})${result} { ${copies.join(' ')} ${block} }`)
  }
}

export interface Translation {
  code: string
  /** The WGSL name of the entry function. */
  entry: string
  /** The samplers that it reads. The caller defines `size_`, `fetch_` and `sample_` for each, and `uniformData()`. */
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
  const { code } = translator.call(entry, [{ code: '', type }]) as Value
  return { code: translator.output.join('\n'), entry: code.slice(0, -2), textures: [...translator.textures] }
}
