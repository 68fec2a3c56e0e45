import { evaluate, lengthOf } from './preprocess.js'
import { isName, tokenize, Tokens, type Token } from './Tokens.js'
import { isBasic, isMatrix, scalarOf, vectorOf, widthOf } from './types.js'

/** A uniform's place in a buffer of vec4s, where each vector, and each column of a matrix, takes one. Integers take two. */
export interface Slot {
  name: string
  offset: number
  /** Components of a vector, and how many numbers it has in all. */
  width: number
  count: number
  isSplit: boolean
}

export interface Lowered {
  tokens: Token[]
  slots: Slot[]
  /** Of the buffer, in vec4s. */
  size: number
  samplers: string[]
}

/** A float holds only 24 bits exactly, so an integer comes as its upper 16 and its lower. */
const isSplit = (type: string): boolean => scalarOf(type).endsWith('int')
const columnsOf = (type: string): number => (isMatrix(type) ? widthOf(type) : isSplit(type) ? 2 : 1)

/** GLSL that reads a value of `type` from the vec4s that start at `at`. */
function readerOf(type: string): string {
  const letters = 'xyzw'.slice(0, widthOf(type))
  const columns = Array.from({ length: columnsOf(type) }, (_, i) => `uniformData(at + ${i}).${letters}`)
  const bits = vectorOf('uint', widthOf(type))
  return `${type}(${isSplit(type) ? `${bits}(${columns[0]}) << 16 | ${bits}(${columns[1]})` : columns.join(', ')})`
}

/** Whether every mention of an array but its declaration, which ends before `from`, reads one element of it. */
function isOnlyIndexed(list: readonly Token[], from: number, name: string): boolean {
  let depth = 0
  return list.slice(from).every(({ text }, i) => {
    const [before, after] = [list[from + i - 1].text, list[from + i + 1]?.text]
    depth += Number(text === '(') - Number(text === ')')
    const mayDeclare = (isName(before) && before !== 'return') || (before === ',' && depth === 0)
    return text !== name || (after === '[' && before !== '.' && !mayDeclare)
  })
}

/**
 * Rewrites a shader to read its numbers from `uniformData(index)`, so that one buffer holds them all.
 * A uniform becomes a global that `loadUniforms()` sets. An array that is only ever indexed is read there instead.
 */
export function lowerUniforms(given: readonly Token[]): Lowered {
  const list = given.filter(({ text }) => !/^(high|medium|low)p$/.test(text))
  const tokens = new Tokens(list)
  const lowered: Lowered = { tokens: [], slots: [], size: 0, samplers: [] }
  const loads: string[] = []
  const indexed = new Set<string>()
  const integers = new Map<string, number | undefined>()
  const add = (glsl: string, line: number = 0): unknown => lowered.tokens.push(...tokenize(glsl, line))
  const takeLength = (): number | null =>
    tokens.take('[') ? tokens.until(']', () => evaluate(tokens, (name) => integers.get(name)))[0] : null

  const declare = (type: string, sharedLength: number | null): void => {
    const name = tokens.next()
    const length = takeLength() ?? sharedLength
    if (list.filter(({ text }) => text === name).length === 1) return
    if (type === 'sampler2D' && length === null) return void lowered.samplers.push(name)
    if (!isBasic(type)) throw tokens.fault(`the uniform ${type} ${name}${length === null ? '' : '[]'}`)
    const offset = lowered.size
    const width = widthOf(type)
    const count = (length ?? 1) * width * (isMatrix(type) ? width : 1)
    lowered.slots.push({ name, offset, width, count, isSplit: isSplit(type) })
    lowered.size += (length ?? 1) * columnsOf(type)
    add(
      `${type} read_${name}(int i) { int at = ${offset} + ${columnsOf(type)} * i; return ${readerOf(type)}; }`,
    )
    if (length !== null && isOnlyIndexed(list, tokens.at, name)) return void indexed.add(name)
    add(`${type} ${name}${length === null ? '' : `[${length}]`};`)
    loads.push(
      length === null
        ? `${name} = read_${name}(0);`
        : `for (int i = 0; i < ${length}; i++) ${name}[i] = read_${name}(i);`,
    )
  }

  /** Copies a token, or an element of an array as a call of its reader. */
  const copy = (from: Tokens): void => {
    const { text, line } = from.list[from.at++]
    if (!indexed.has(text) || !from.take('[')) return void lowered.tokens.push({ text, line })
    const index = new Tokens(from.upTo(']'))
    from.next()
    add(`read_${text}(int(`, line)
    while (index.at < index.list.length) copy(index)
    add('))', line)
  }

  /** Notes the integers that a global `const` declares, which may be the length of an array. */
  const noteIntegers = (ahead: Tokens): void => {
    ahead.until(';', () => {
      const [{ text }, sign, ...initial] = ahead.upTo(',', ';')
      if (sign?.text === '=')
        integers.set(
          text,
          lengthOf(initial, (name) => integers.get(name)),
        )
    })
  }

  for (let depth = 0; tokens.at < list.length;) {
    depth += Number(/[({]/.test(tokens.peek())) - Number(/[)}]/.test(tokens.peek()))
    if (depth === 0 && tokens.peek() === 'const' && /^u?int$/.test(tokens.peek(1)))
      noteIntegers(new Tokens(list, tokens.at + 2))
    if (tokens.take('precision')) tokens.until(';', () => tokens.next())
    else if (tokens.take('uniform')) {
      const [type, length] = [tokens.next(), takeLength()]
      tokens.until(';', () => declare(type, length))
    } else copy(tokens)
  }
  add(`void loadUniforms() { ${loads.join(' ')} }`)
  return lowered
}
