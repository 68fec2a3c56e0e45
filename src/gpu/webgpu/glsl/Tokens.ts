import { failure } from '../../../messages.js'

export interface Token {
  readonly text: string
  /** In the user's GLSL. 0 in the library's own. */
  readonly line: number
}

const TOKEN =
  /0x[\da-f]+u?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[uf]?|\w+|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%&|^<>=!]=|\S/gi

export function tokenize(text: string, line: number): Token[] {
  return (text.match(TOKEN) ?? []).map((match) => ({ text: match, line }))
}

export const isName = (text: string): boolean => /^[a-z_]/i.test(text)

/** The value of an integer literal, which is octal if it starts with 0. NaN for any other token. */
export const integerOf = (text: string): number =>
  /^(0x[\da-f]+|\d+)u?$/i.test(text) ? parseInt(text, /^0\d/.test(text) ? 8 : undefined) : NaN

export function unsupported(construct: string, line: number): Error {
  return failure(
    `line ${line} of a shader has ${construct.replace(/user_/g, '')}, which is outside the GLSL that runs on WebGPURenderer. Rewrite it in the subset that docs/extending.md lists.`,
  )
}

/** Binary operators, from the loosest to the tightest. */
export const PRECEDENCE = [
  '||',
  '^^',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< > <= >=',
  '<< >>',
  '+ -',
  '* / %',
].map((level) => level.split(' '))

/** A cursor over tokens. */
export class Tokens {
  constructor(
    readonly list: readonly Token[],
    public at: number = 0,
  ) {}

  /** Whether the cursor is in a user's GLSL, which may use more of the language than the library does. */
  get isUsers(): boolean {
    return this.list[this.at - 1]?.line > 0
  }

  peek(ahead: number = 0): string {
    return this.list[this.at + ahead]?.text ?? ''
  }

  next(): string {
    if (this.at >= this.list.length) throw this.fault('an early end')
    return this.list[this.at++].text
  }

  /** Takes the next token if it is one of `texts`. */
  take(...texts: string[]): string | undefined {
    return texts.includes(this.peek()) ? this.next() : undefined
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.fault(`"${this.peek()}" in place of "${text}"`)
  }

  /** Reads items between commas, up to and including `close`. */
  until<T>(close: string, item: () => T): T[] {
    const items: T[] = []
    while (!this.take(close)) {
      if (items.length > 0) this.expect(',')
      items.push(item())
    }
    return items
  }

  /** Takes tokens up to the first of `ends` that is outside any brackets. */
  upTo(...ends: string[]): Token[] {
    const start = this.at
    for (let depth = 0; depth > 0 || !ends.includes(this.peek());) {
      const text = this.next()
      depth += Number('([{'.includes(text)) - Number(')]}'.includes(text))
    }
    return this.list.slice(start, this.at)
  }

  fault(construct: string): Error {
    return unsupported(construct, this.list[Math.min(this.at, this.list.length - 1)]?.line ?? 0)
  }
}
