import { Expressions, type Names } from './Expressions.js'
import { evaluate } from './preprocess.js'
import { isName, Tokens } from './Tokens.js'
import { isBasic, wgslName, wgslType, type Value } from './types.js'

/** What the statements of one function share with the rest of the shader. */
export interface Module extends Names {
  /** Integer constants, which may be the length of an array. */
  readonly integers: Map<string, number>
}

/** Translates declarations and statements, each in its scope. */
export class Statements {
  private readonly expressions: Expressions

  constructor(
    private readonly tokens: Tokens,
    private readonly module: Module,
    private readonly scopes: Map<string, Value>[],
  ) {
    this.expressions = new Expressions(tokens, {
      structs: module.structs,
      call: (name, values) => module.call(name, values),
      variable: (name) => scopes.find((scope) => scope.has(name))?.get(name) ?? module.variable(name),
    })
  }

  /** Adds `[n]`, if that comes next, to a type. */
  withLength(type: string): string {
    const { tokens } = this
    return tokens.take('[')
      ? `${type}[${tokens.until(']', () => evaluate(tokens, this.module.integers))[0] ?? ''}]`
      : type
  }

  /** `keyword` declares one that is not constant. */
  declaration(keyword: string): string {
    const { tokens } = this
    const constant = tokens.take('const')
    const base = tokens.next()
    if (!isBasic(base) && !this.module.structs.has(base)) throw tokens.fault(`the type "${base}"`)
    const shared = this.withLength(base)
    const declare = (): string => {
      const name = tokens.next()
      const type = this.withLength(shared)
      const start = tokens.at + 1
      const initial = tokens.take('=') ? ` = ${this.expressions.value().code}` : ''
      if (constant && type === 'int') this.remember(name, new Tokens(tokens.list.slice(start, tokens.at)))
      this.scopes[0].set(name, { code: wgslName(name), type })
      return `${constant ?? keyword} ${wgslName(name)}: ${wgslType(type)}${initial};`
    }
    return tokens.until(';', declare).join(' ')
  }

  /** One statement, or several in braces. Always in braces, as WGSL wants a body. */
  block(): string {
    const { tokens } = this
    return this.scoped(() => {
      if (!tokens.take('{')) return this.statement()
      const statements: string[] = []
      while (!tokens.take('}')) statements.push(this.statement())
      return statements.join('\n')
    })
  }

  private remember(name: string, initial: Tokens): void {
    const { integers } = this.module
    if (initial.list.every(({ text }) => /^[-+*/%()]$|^\d+$/.test(text) || integers.has(text)))
      integers.set(name, evaluate(initial, integers))
  }

  private scoped(body: () => string): string {
    this.scopes.unshift(new Map())
    const code = body()
    this.scopes.shift()
    return `{\n${code}\n}`
  }

  private statement(): string {
    const { tokens, expressions } = this
    if (tokens.peek() === '{') return this.block()
    if (tokens.take('if'))
      return `if ${this.condition()} ${this.block()}${tokens.take('else') ? ` else ${this.block()}` : ''}`
    if (tokens.take('while')) return `while ${this.condition()} ${this.block()}`
    if (tokens.take('for')) return this.scoped(() => this.forLoop())
    if (tokens.take('do')) {
      const body = this.block()
      tokens.expect('while')
      return this.ended(`loop { ${body} continuing { break if !${this.condition()}; } }`)
    }
    if (tokens.take('return'))
      return this.ended(tokens.peek() === ';' ? 'return;' : `return ${expressions.value().code};`)
    const jump = tokens.take('break', 'continue', 'discard')
    if (jump) return this.ended(`${jump};`)
    if (/^(switch|struct)$/.test(tokens.peek())) throw tokens.fault(`"${tokens.peek()}" in a function`)
    return this.simple()
  }

  private simple(): string {
    const { tokens } = this
    const declares =
      isName(tokens.peek()) && (isName(tokens.peek(1)) || (isBasic(tokens.peek()) && tokens.peek(1) === '['))
    return declares ? this.declaration('var') : tokens.until(';', () => this.expressions.effect()).join(' ')
  }

  private forLoop(): string {
    const { tokens, expressions } = this
    tokens.expect('(')
    const start = this.simple()
    const [condition] = tokens.until(';', () => expressions.value().code)
    const steps = tokens.until(')', () => expressions.effect())
    return `${start} loop { if !(${condition ?? true}) { break; } ${this.block()} continuing { ${steps.join(' ')} } }`
  }

  private condition(): string {
    this.tokens.expect('(')
    return `(${this.tokens.until(')', () => this.expressions.value().code)[0]})`
  }

  private ended(code: string): string {
    this.tokens.expect(';')
    return code
  }
}
