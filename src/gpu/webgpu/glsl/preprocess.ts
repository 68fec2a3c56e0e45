import { integerOf, isName, PRECEDENCE, tokenize, Tokens, unsupported, type Token } from './Tokens.js'

interface Macro {
  /** Null for a constant. */
  parameters: string[] | null
  body: Token[]
}
type Macros = Map<string, Macro>

/** A token, and the macros that it came out of, which do not apply to it again. */
type Expanded = Token & { spent?: readonly string[] }

const PREDEFINED = { GL_ES: 1, GL_FRAGMENT_PRECISION_HIGH: 1, __VERSION__: 300, __FILE__: 0 }

/** A macro's body goes back among the tokens, so it may end in a macro whose arguments come after it. */
function expand(given: readonly Token[], macros: Macros): Token[] {
  const list: Expanded[] = [...given]
  const tokens = new Tokens(list)
  while (tokens.at < list.length) {
    const start = tokens.at++
    const { text, line, spent = [] } = list[start]
    if (text === '__LINE__') list[start] = { text: String(line), line }
    const macro = spent.includes(text) ? undefined : macros.get(text)
    if (macro === undefined || (macro.parameters !== null && !tokens.take('('))) continue
    const values = macro.parameters ? tokens.until(')', () => expand(tokens.upTo(',', ')'), macros)) : []
    const body = macro.body
      .flatMap((token): Expanded[] => values[macro.parameters?.indexOf(token.text) ?? -1] ?? [token])
      .map((token) => ({ text: token.text, line, spent: [...(token.spent ?? []), ...spent, text] }))
    list.splice(start, tokens.at - start, ...body)
    tokens.at = start
  }
  return list
}

const OPERATIONS: Record<string, (a: number, b: number) => number | boolean> = {
  '||': (a, b) => Boolean(a || b),
  '&&': (a, b) => Boolean(a && b),
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
}

/** Gives the value of a named integer constant, if it is one. */
export type Constants = (name: string) => number | undefined

/** The value of an integer expression. */
export function evaluate(tokens: Tokens, constants: Constants, level: number = 0): number {
  if (level === PRECEDENCE.length) {
    if (tokens.take('!')) return Number(!evaluate(tokens, constants, level))
    if (tokens.take('-')) return -evaluate(tokens, constants, level)
    if (tokens.take('(')) return tokens.until(')', () => evaluate(tokens, constants))[0]
    const text = tokens.next()
    const value = isName(text) ? (constants(text) ?? NaN) : integerOf(text)
    if (Number.isNaN(value)) throw tokens.fault(`"${text}" in place of an integer constant`)
    return value
  }
  let value = evaluate(tokens, constants, level + 1)
  for (let sign; (sign = tokens.take(...PRECEDENCE[level]));) {
    if (!(sign in OPERATIONS)) throw tokens.fault(`"${sign}" in an integer constant`)
    value = Number(OPERATIONS[sign](value, evaluate(tokens, constants, level + 1)))
  }
  return value
}

/** The value of an initialiser that is plain arithmetic on integers, and so may be the length of an array. */
export function lengthOf(initial: readonly Token[], constants: Constants): number | undefined {
  const isPlain = ({ text }: Token): boolean =>
    /^[-*/%()]$/.test(text) || text in OPERATIONS || !Number.isNaN(constants(text) ?? integerOf(text))
  return initial.every(isPlain) && initial[0].text !== '+'
    ? evaluate(new Tokens(initial), constants)
    : undefined
}

function holds(directive: string, text: string, line: number, macros: Macros): boolean {
  if (directive.endsWith('def')) return macros.has(text.trim()) === (directive === 'ifdef')
  const known = text.replace(/defined\s*(?:\(\s*(\w+)\s*\)|(\w+))/g, (_, a, b) =>
    String(Number(macros.has(a ?? b))),
  )
  // Valid GLSL names an unknown macro only where it does not count, as after `defined(A) &&`.
  return evaluate(new Tokens(expand(tokenize(known, line), macros)), () => 0) !== 0
}

function define(text: string, line: number, macros: Macros): void {
  const [, name, parameters, body] = /^\s*(\w*)(?:\(([^)]*)\))?(.*)/.exec(text) as RegExpExecArray
  if (!isName(name) || body.includes('##')) throw unsupported(`#define${text}`, line)
  macros.set(name, {
    parameters: parameters === undefined ? null : (parameters.match(/\w+/g) ?? []),
    body: tokenize(body, line),
  })
}

/** Runs GLSL's preprocessor, and returns the tokens that are left. Lines count from `#line 1` to `#line 0`. */
export function preprocess(source: string, defines: Readonly<Record<string, unknown>>): Token[] {
  const macros: Macros = new Map()
  for (const [name, value] of Object.entries({ ...PREDEFINED, ...defines }))
    define(`${name} ${value}`, 0, macros)
  const output: Token[] = []
  /** For each open #if: whether its present branch is on, is yet to come, or is past. */
  const branches: ('on' | 'ahead' | 'past')[] = []
  let pending: Token[] = []
  let line = 0
  let nextLine = 0
  const flush = (): void => {
    for (const token of expand(pending, macros)) output.push(token)
    pending = []
  }

  for (const row of source.replace(/\/\/.*/g, '').split('\n')) {
    line = nextLine > 0 ? nextLine++ : 0
    const on = branches.every((branch) => branch === 'on')
    const [, directive, text] = /^\s*#\s*(\w*)(.*)/.exec(row) ?? []
    if (directive === undefined) {
      if (on) pending.push(...tokenize(row, line))
      continue
    }
    flush()
    if (directive.startsWith('if'))
      branches.push(!on ? 'past' : holds(directive, text, line, macros) ? 'on' : 'ahead')
    else if (directive === 'endif') branches.pop()
    else if (directive === 'else' || directive === 'elif') {
      const ahead = branches.pop() === 'ahead'
      branches.push(
        !ahead ? 'past' : directive === 'else' || holds('if', text, line, macros) ? 'on' : 'ahead',
      )
    } else if (!on || directive === 'pragma' || directive === '') continue
    else if (directive === 'define') define(text, line, macros)
    else if (directive === 'undef') macros.delete(text.trim())
    else if (directive === 'line') nextLine = parseInt(text)
    else throw unsupported(`#${directive}`, line)
  }
  flush()
  return output
}
