import { binary, builtIn, construct } from './operations.js'
import { isName, PRECEDENCE, type Tokens } from './Tokens.js'
import {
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

/** What an expression can refer to. */
export interface Names {
  readonly structs: ReadonlyMap<string, ReadonlyMap<string, string>>
  variable(name: string): Value | undefined
  /** A call of one of the shader's own functions, or of one that reads a texture. */
  call(name: string, values: Value[]): Value | undefined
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
    if (step)
      return assign(
        target,
        binary(step[0], target, construct(scalarOf(target.type), [{ code: '1i', type: 'int' }])),
      )
    const sign = tokens.take(...ASSIGNMENTS)
    if (!sign) return target.type === 'void' ? `${target.code};` : `_ = ${target.code};`
    const value = this.value()
    return assign(target, sign === '=' ? value : binary(sign.slice(0, -1), target, value))
  }

  value(): Value {
    const { tokens } = this
    const first = this.binary(0)
    if (ASSIGNMENTS.includes(tokens.peek()) || /^(\+\+|--)$/.test(tokens.peek()))
      throw tokens.fault(`"${tokens.peek()}" inside an expression`)
    if (!tokens.take('?')) return first
    const chosen = this.value()
    tokens.expect(':')
    if (!isScalar(chosen.type) && !isVector(chosen.type)) throw tokens.fault(`"?:" on a ${chosen.type}`)
    return { code: `select(${this.value().code}, ${chosen.code}, ${first.code})`, type: chosen.type }
  }

  private binary(level: number): Value {
    if (level === PRECEDENCE.length) return this.unary()
    let value = this.binary(level + 1)
    for (let sign; (sign = this.tokens.take(...PRECEDENCE[level]));)
      value = binary(sign, value, this.binary(level + 1))
    return value
  }

  private unary(): Value {
    const { tokens } = this
    const sign = tokens.take('-', '+', '!', '~')
    if (sign) {
      const { code, type } = this.unary()
      return { code: sign === '+' ? code : `(${sign}${code})`, type }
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
      const { code, type } = this.value()
      tokens.expect(')')
      return { code, type }
    }
    if (text === 'true' || text === 'false') return { code: text, type: 'bool' }
    if (/^\.?\d/.test(text)) return literal(text)
    if (!isName(text)) throw tokens.fault(`"${text}" inside an expression`)
    if (isBasic(text) && tokens.peek() === '[') throw tokens.fault(`the array constructor ${text}[]`)
    if (tokens.take('('))
      return this.call(
        text,
        tokens.until(')', () => this.value()),
      )
    const variable = names.variable(text)
    if (variable === undefined) throw tokens.fault(`the name "${text}"`)
    return variable
  }

  private call(name: string, values: Value[]): Value {
    if (isBasic(name)) return construct(name, values)
    if (this.names.structs.has(name)) return { code: `${wgslType(name)}(${listOf(values)})`, type: name }
    const result = this.names.call(name, values) ?? builtIn(name, values)
    if (result === undefined)
      throw this.tokens.fault(`the function ${name}(${values.map(({ type }) => type).join(', ')})`)
    return result
  }

  private member({ code, type }: Value, name: string): Value {
    const memberType = this.names.structs.get(type)?.get(name)
    if (memberType) return { code: `${code}.${wgslName(name)}`, type: memberType }
    if (!isVector(type) || !/^[xyzwrgbastpq]{1,4}$/.test(name))
      throw this.tokens.fault(`".${name}" on a ${type}`)
    const letters = [...name].map((letter) => 'xyzw'['xyzwrgbastpq'.indexOf(letter) % 4]).join('')
    return {
      code: `${code}.${letters}`,
      type: vectorOf(scalarOf(type), name.length),
      swizzle: name.length > 1 ? [code, letters] : undefined,
    }
  }

  private element({ code, type }: Value): Value {
    const [index] = this.tokens.until(']', () => this.value())
    const inner = isVector(type)
      ? scalarOf(type)
      : isMatrix(type)
        ? vectorOf('float', widthOf(type))
        : type.replace(/\[\d+\]$/, '')
    return { code: `${code}[${index.code}]`, type: inner }
  }
}

function literal(text: string): Value {
  if (/u$/i.test(text)) return { code: `${Number(text.slice(0, -1))}u`, type: 'uint' }
  if (/^(0x|\d+$)/i.test(text)) return { code: `i32(${Number(text) | 0})`, type: 'int' }
  return { code: `${parseFloat(text).toExponential()}f`, type: 'float' }
}

function assign(target: Value, value: Value): string {
  if (!target.swizzle) return `${target.code} = ${value.code};`
  const [vector, letters] = target.swizzle
  return `{ let parts = ${value.code}; ${[...letters].map((letter, i) => `${vector}.${letter} = parts[${i}];`).join(' ')} }`
}
