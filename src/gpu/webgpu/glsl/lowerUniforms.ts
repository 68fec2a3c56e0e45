import { evaluate } from './preprocess.js'
import { tokenize, Tokens, type Token } from './Tokens.js'
import { isBasic, isMatrix, widthOf } from './types.js'

/** A uniform's place in a buffer of vec4s, where each vector, and each column of a matrix, takes one. */
export interface Slot {
  name: string
  type: string
  /** Null unless it is an array. */
  length: number | null
  offset: number
}

export interface Lowered {
  tokens: Token[]
  slots: Slot[]
  /** Of the buffer, in vec4s. */
  size: number
  samplers: string[]
}

export const columnsOf = (type: string): number => (isMatrix(type) ? widthOf(type) : 1)

/** GLSL that reads a value of `type`, given the index of its first vec4. */
function readerOf(type: string): (index: string) => string {
  const letters = 'xyzw'.slice(0, widthOf(type))
  const columns = Array.from({ length: columnsOf(type) }, (_, column) => column)
  return (index) =>
    `${type}(${columns.map((column) => `uniformData(${index} + ${column}).${letters}`).join(', ')})`
}

/**
 * Rewrites a shader to read its numbers from `uniformData(index)`, so that one buffer holds them all.
 * A plain uniform becomes a global that `loadUniforms()` sets. An array is read where it is indexed.
 */
export function lowerUniforms(given: readonly Token[]): Lowered {
  const list = given.filter(({ text }) => !/^(high|medium|low)p$/.test(text))
  const tokens = new Tokens(list)
  const lowered: Lowered = { tokens: [], slots: [], size: 0, samplers: [] }
  const add = (glsl: string): unknown => lowered.tokens.push(...tokenize(glsl, list[tokens.at - 1].line))
  const isUsed = (name: string): boolean => list.filter(({ text }) => text === name).length > 1

  const declare = (type: string): void => {
    const name = tokens.next()
    const length = tokens.take('[') ? tokens.until(']', () => evaluate(tokens))[0] : null
    if (!isUsed(name)) return
    if (type === 'sampler2D' && length === null) return void lowered.samplers.push(name)
    if (!isBasic(type)) throw tokens.fault(`the uniform ${type} ${name}${length === null ? '' : '[]'}`)
    lowered.slots.push({ name, type, length, offset: lowered.size })
    lowered.size += (length ?? 1) * columnsOf(type)
    if (length === null) add(`${type} ${name};`)
  }

  /** The text of tokens, with each element of a uniform array replaced by its reader. */
  const readArrays = (from: Tokens): string => {
    const text = from.next()
    const array =
      from.peek() === '[' && lowered.slots.find(({ name, length }) => name === text && length !== null)
    if (!array) return text
    from.next()
    const inside = new Tokens(from.upTo(']'))
    from.next()
    let index = ''
    while (inside.at < inside.list.length) index += ` ${readArrays(inside)}`
    return readerOf(array.type)(`${array.offset} + ${columnsOf(array.type)} * int(${index})`)
  }

  while (tokens.at < list.length) {
    if (tokens.take('precision')) tokens.until(';', () => tokens.next())
    else if (tokens.take('uniform')) {
      const type = tokens.next()
      tokens.until(';', () => declare(type))
    } else add(readArrays(tokens))
  }
  const loads = lowered.slots
    .filter(({ length }) => length === null)
    .map(({ name, type, offset }) => `${name} = ${readerOf(type)(String(offset))};`)
  add(`void loadUniforms() { ${loads.join(' ')} }`)
  return lowered
}
