import { isName, PRECEDENCE, tokenize, Tokens, unsupported, type Token } from './Tokens.js'

interface Macro {
  /** Null for a constant. */
  parameters: string[] | null
  body: Token[]
}
type Macros = Map<string, Macro>

function expand(list: readonly Token[], macros: Macros, active: readonly string[] = []): Token[] {
  const tokens = new Tokens(list)
  const output: Token[] = []
  while (tokens.at < list.length) {
    const token = list[tokens.at++]
    const macro = active.includes(token.text) ? undefined : macros.get(token.text)
    if (macro === undefined || (macro.parameters !== null && !tokens.take('('))) {
      output.push(token)
      continue
    }
    const given = macro.parameters
      ? tokens.until(')', () => expand(tokens.upTo(',', ')'), macros, active))
      : []
    const body = macro.body.flatMap(
      ({ text }) => given[macro.parameters?.indexOf(text) ?? -1] ?? { text, line: token.line },
    )
    output.push(...expand(body, macros, [...active, token.text]))
  }
  return output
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
}

/** The value of an integer expression. Names are looked up in `constants`. */
export function evaluate(tokens: Tokens, constants?: ReadonlyMap<string, number>, level: number = 0): number {
  if (level === PRECEDENCE.length) {
    if (tokens.take('!')) return Number(!evaluate(tokens, constants, level))
    if (tokens.take('-')) return -evaluate(tokens, constants, level)
    if (tokens.take('(')) return tokens.until(')', () => evaluate(tokens, constants))[0]
    const text = tokens.next()
    const value = constants?.get(text) ?? parseInt(text)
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

function holds(directive: string, text: string, line: number, macros: Macros): boolean {
  if (directive.endsWith('def')) return macros.has(text.trim()) === (directive === 'ifdef')
  const known = text.replace(/defined\s*(?:\(\s*(\w+)\s*\)|(\w+))/g, (_, a, b) =>
    String(Number(macros.has(a ?? b))),
  )
  return evaluate(new Tokens(expand(tokenize(known, line), macros))) !== 0
}

function define(text: string, line: number, macros: Macros): void {
  const [, name, parameters, body] = /^\s*(\w*)(?:\(([^)]*)\))?(.*)/.exec(text) as RegExpExecArray
  if (!isName(name) || body.includes('##')) throw unsupported(`#define${text}`, line)
  macros.set(name, {
    parameters: parameters === undefined ? null : (parameters.match(/\w+/g) ?? []),
    body: tokenize(body, line),
  })
}

/** Runs GLSL's preprocessor, and returns the tokens that are left. */
export function preprocess(source: string, defines: Readonly<Record<string, unknown>>): Token[] {
  const macros: Macros = new Map()
  for (const [name, value] of Object.entries(defines)) define(`${name} ${value}`, 0, macros)
  const output: Token[] = []
  /** For each open #if: whether its present branch is on, is yet to come, or is past. */
  const branches: ('on' | 'ahead' | 'past')[] = []
  let pending: Token[] = []
  let line = 0
  const flush = (): void => {
    for (const token of expand(pending, macros)) output.push(token)
    pending = []
  }

  for (const row of source
    .replace(/\/\/.*/g, '')
    .replace(/\\\r?\n/g, ' ')
    .split('\n')) {
    line++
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
    } else if (!on || directive === 'pragma') continue
    else if (directive === 'define') define(text, line, macros)
    else if (directive === 'undef') macros.delete(text.trim())
    else if (directive === 'line') line = parseInt(text) - 1
    else throw unsupported(`#${directive}`, line)
  }
  flush()
  return output
}
