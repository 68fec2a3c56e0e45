import { Expressions, type Names } from './Expressions.js'
import { evaluate, lengthOf, type Constants } from './preprocess.js'
import { isName, type Tokens } from './Tokens.js'
import { arrayOf, isBasic, wgslName, wgslType, type Value } from './types.js'

/** Translates declarations and statements, each in its scope. */
export class Statements {
  private readonly expressions: Expressions
  private readonly constants: Constants

  constructor(
    private readonly tokens: Tokens,
    private readonly module: Names,
    private readonly scopes: Map<string, Value>[],
  ) {
    const variable = (name: string): Value | undefined =>
      scopes.find((scope) => scope.has(name))?.get(name) ?? module.variable(name)
    this.constants = (name) => variable(name)?.integer
    this.expressions = new Expressions(tokens, {
      output: module.output,
      structs: module.structs,
      callee: (name, values) => module.callee(name, values),
      variable,
    })
  }

  /** Adds `[n]`, if that comes next, to a type. */
  withLength(type: string): string {
    const { tokens } = this
    return tokens.take('[')
      ? `${type}[${tokens.until(']', () => evaluate(tokens, this.constants))[0] ?? ''}]`
      : type
  }

  requireType(type: string): string {
    const [base = type] = arrayOf(type)
    if (!isBasic(base) && !this.module.structs.has(base)) throw this.tokens.fault(`the type "${base}"`)
    return type
  }

  /** Puts a variable in scope, and returns the statement that sets it. Only the library's locals are local in WGSL too. */
  declare(name: string, type: string, initial: string, isGlobal: boolean = false): string {
    const isLocal = !isGlobal && !this.tokens.isUsers
    const code = wgslName(name)
    const variable = isLocal ? { code, place: code, type } : this.module.output.variable(type)
    this.scopes[0].set(name, variable)
    return `${isLocal ? 'var ' : ''}${variable.code} = ${initial};`
  }

  /** Returns the statements that set its variables. To WGSL none is a constant: see `Expressions.literal`. */
  declaration(isGlobal: boolean): string {
    const { tokens } = this
    const constant = tokens.take('const')
    const shared = this.requireType(this.withLength(tokens.next()))
    const one = (): string => {
      const name = tokens.next()
      const declared = this.withLength(shared)
      const start = tokens.at + 1
      const initial = tokens.take('=') ? this.expressions.value() : undefined
      const type = declared.endsWith('[]') ? (initial?.type ?? declared) : declared
      const isInteger = constant && /^u?int$/.test(type)
      const integer = isInteger ? lengthOf(tokens.list.slice(start, tokens.at), this.constants) : undefined
      const code = this.declare(name, type, initial?.code ?? `${wgslType(type)}()`, isGlobal)
      Object.assign(this.scopes[0].get(name) as Value, { integer })
      return code
    }
    return tokens.until(';', one).join(' ')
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
    const isType = isBasic(tokens.peek()) || this.module.structs.has(tokens.peek())
    const declares = isName(tokens.peek()) && (isName(tokens.peek(1)) || (isType && tokens.peek(1) === '['))
    return declares ? this.declaration(false) : tokens.until(';', () => this.expressions.effect()).join(' ')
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
