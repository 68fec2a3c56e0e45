import { binary, builtIn, construct, negate, REPEATING } from './operations.js'
import type { Output } from './Output.js'
import { integerOf, isName, PRECEDENCE, type Tokens } from './Tokens.js'
import {
  arrayOf,
  isBasic,
  isMatrix,
  isScalar,
  isVector,
  listOf,
  scalarOf,
  vectorOf,
  wgslName,
  wgslType,
  widthOf,
  type Value,
} from './types.js'

/** A call of one of the shader's own functions. `written` has, for each `out` parameter, where the function leaves it. */
export interface Callee {
  call(values: Value[]): Value
  readonly written: (Value | undefined)[]
}

/** What an expression can refer to. */
export interface Names {
  readonly output: Output
  readonly structs: ReadonlyMap<string, ReadonlyMap<string, string>>
  variable(name: string): Value | undefined
  /** One of the shader's own functions, or one that reads a texture. */
  callee(name: string, values: Value[]): Callee | undefined
}

const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']

/** Translates expressions, and keeps track of their types, which WGSL needs spelled out. */
export class Expressions {
  constructor(
    private readonly tokens: Tokens,
    private readonly names: Names,
  ) {}

  /** An assignment, an increment or a call. In WGSL these are statements. */
  effect(): string {
    const { tokens } = this
    const before = tokens.take('++', '--')
    const target = this.unary()
    const step = before ?? tokens.take('++', '--')
    const sign = step ? `${step[0]}=` : tokens.take(...ASSIGNMENTS)
    if (!sign) return target.type === 'void' ? `${target.code};` : `_ = ${target.code};`
    const value = step ? construct(scalarOf(target.type), [{ code: '1i', type: 'int' }]) : this.value()
    if (sign !== '=') return this.store(target, this.operate(sign.slice(0, -1), target, value))
    return `${target.swizzle || target.code !== target.place ? `_ = ${target.code}; ` : ''}${this.store(target, value)}`
  }

  value(): Value {
    const { tokens } = this
    const first = this.binary(0)
    if (ASSIGNMENTS.includes(tokens.peek()) || /^(\+\+|--)$/.test(tokens.peek()))
      throw tokens.fault(`"${tokens.peek()}" inside an expression`)
    if (!tokens.take('?')) return first
    const { code, type } = this.value()
    tokens.expect(':')
    const other = this.value().code
    // select() evaluates both sides, which only the library's own code can afford.
    return tokens.isUsers
      ? this.names.output.call(type, `if (${first.code}) { return ${code}; } return ${other};`)
      : { code: `select(${other}, ${code}, ${first.code})`, type }
  }

  /** Assigns to what has been evaluated already, or is in `value`. */
  private store({ place, swizzle }: Value, value: Value): string {
    const [vector, letters = ''] = swizzle ?? []
    if ((vector?.place ?? place) === undefined)
      throw this.tokens.fault('an assignment to an index of a swizzle')
    const parts = [...letters].map((letter, i) => `${vector?.place}.${letter} = stored[${i}];`)
    return `{ let stored = ${value.code}; ${vector ? parts.join(' ') : `${place} = stored;`} }`
  }

  private binary(level: number): Value {
    if (level === PRECEDENCE.length) return this.unary()
    let value = this.binary(level + 1)
    for (let sign; (sign = this.tokens.take(...PRECEDENCE[level]));)
      value = this.operate(sign, value, this.binary(level + 1))
    return value
  }

  private operate(sign: string, a: Value, b: Value): Value {
    if (/^[=!]=$/.test(sign) && !isScalar(a.type) && !isVector(a.type))
      throw this.tokens.fault(`"${sign}" on a ${a.type}`)
    return sign !== '*' && (isMatrix(a.type) || isMatrix(b.type))
      ? this.names.output.once([a, b], ([left, right]) => binary(sign, left, right))
      : binary(sign, a, b)
  }

  private unary(): Value {
    const { tokens } = this
    const sign = tokens.take('-', '+', '!', '~')
    if (sign) {
      const { code, type } = this.unary()
      return sign === '-' ? negate({ code, type }) : { code: sign === '+' ? code : `(${sign}${code})`, type }
    }
    let value = this.primary()
    for (let opener; (opener = tokens.take('.', '['));)
      value = opener === '.' ? this.member(value, tokens.next()) : this.element(value)
    return value
  }

  private primary(): Value {
    const { tokens, names } = this
    const text = tokens.next()
    if (text === '(') {
      const value = this.value()
      tokens.expect(')')
      return value
    }
    if (/^(true$|false$|\.?\d)/.test(text)) return this.literal(text)
    if (!isName(text)) throw tokens.fault(`"${text}" inside an expression`)
    const variable = names.variable(text)
    const isArray = variable === undefined && (isBasic(text) || names.structs.has(text)) && tokens.take('[')
    if (isArray) tokens.until(']', () => tokens.upTo(']'))
    if (tokens.take('(')) {
      const values = tokens.until(')', () => this.value())
      const type = `${text}[${values.length}]`
      return isArray ? { code: `${wgslType(type)}(${listOf(values)})`, type } : this.call(text, values)
    }
    if (variable === undefined) throw tokens.fault(`the name "${text}"`)
    return variable
  }

  /** WGSL refuses a constant that overflows or divides by zero, and not every compiler can work out every function. */
  private literal(text: string): Value {
    const { output } = this.names
    const [whole, real] = [integerOf(text), Math.fround(parseFloat(text))]
    const atRunTime = (code: string, type: string): Value =>
      this.tokens.isUsers ? output.once([{ code, type }], ([value]) => value) : { code, type }
    if (isName(text)) return atRunTime(text, 'bool')
    if (!Number.isNaN(whole))
      return /u$/i.test(text) ? atRunTime(`${whole}u`, 'uint') : atRunTime(`i32(${whole | 0})`, 'int')
    return real === Infinity
      ? binary('/', atRunTime('1f', 'float'), atRunTime('0f', 'float'))
      : atRunTime(`${real.toExponential()}f`, 'float')
  }

  private call(name: string, values: Value[]): Value {
    const { names, tokens } = this
    const unknown = (): never => {
      throw tokens.fault(`the function ${name}(${values.map(({ type }) => type).join(', ')})`)
    }
    if (names.structs.has(name)) return { code: `${wgslType(name)}(${listOf(values)})`, type: name }
    const callee = names.callee(name, values) ?? (name === 'modf' ? this.modf(values[0].type) : undefined)
    if (callee) return callee.written.some(Boolean) ? this.copyBack(callee, values) : callee.call(values)
    if (isBasic(name) && !isMatrix(name) && values.some(({ type }) => isMatrix(type))) unknown()
    const build = (given: Value[]): Value =>
      isBasic(name) ? construct(name, given) : (builtIn(name, given) ?? unknown())
    return REPEATING.test(name) ? names.output.once(values, build) : build(values)
  }

  private modf(type: string): Callee {
    const { output } = this.names
    const whole = output.variable(type)
    const body = `${whole.code} = trunc(p0); return p0 - ${whole.code};`
    return { written: [undefined, whole], call: (values) => output.call(type, body, values) }
  }

  /** GLSL copies `out` parameters back after the call, where WGSL would take pointers. */
  private copyBack(callee: Callee, values: Value[]): Value {
    const { code, type } = callee.call(values)
    const stores = callee.written.map((left, i) => (left ? this.store(values[i], left) : '')).join(' ')
    const body = type === 'void' ? `${code}; ${stores}` : `let returned = ${code}; ${stores} return returned;`
    return this.names.output.call(type, body)
  }

  private member(owner: Value, name: string): Value {
    const { tokens } = this
    const { code, type, place, swizzle } = owner
    const [, length] = arrayOf(type)
    if (length && name === 'length' && tokens.take('(') && tokens.take(')')) return this.literal(length)
    const memberType = this.names.structs.get(type)?.get(name)
    const suffix = `.${wgslName(name)}`
    if (memberType) return { code: code + suffix, place: place && place + suffix, type: memberType }
    if (!isVector(type) || !/^[xyzwrgbastpq]{1,4}$/.test(name)) throw tokens.fault(`".${name}" on a ${type}`)
    const [vector, from] = swizzle ?? [owner, 'xyzw']
    const letters = [...name].map((letter) => from['xyzwrgbastpq'.indexOf(letter) % 4]).join('')
    return {
      code: `${vector.code}.${letters}`,
      type: vectorOf(scalarOf(type), name.length),
      ...(name.length > 1
        ? { swizzle: [vector, letters] }
        : { place: vector.place && `${vector.place}.${letters}` }),
    }
  }

  private element({ code, type, place }: Value): Value {
    const { output } = this.names
    let [index] = this.tokens.until(']', () => this.value())
    let again = index
    if (place && this.tokens.isUsers) {
      again = output.variable(index.type)
      index = output.call(index.type, `${again.code} = p0; return p0;`, [index])
    }
    const inner = isVector(type) ? scalarOf(type) : (arrayOf(type)[0] ?? vectorOf('float', widthOf(type)))
    return { code: `${code}[${index.code}]`, place: place && `${place}[${again.code}]`, type: inner }
  }
}
