import { listOf, wgslType, type Value } from './types.js'

/**
 * The WGSL so far. GLSL has no recursion, so a user's variables can all be globals. Any statements can then
 * stand inside an expression, as a function of their own.
 */
export class Output {
  readonly lines: string[] = []
  private readonly functions = new Map<string, string>()

  /** A new global. */
  variable(type: string): Value {
    const code = `v${this.lines.length}_`
    this.lines.push(`var<private> ${code}: ${wgslType(type)};`)
    return { code, place: code, type }
  }

  /** A call of a function with this body, in which the `values` are p0, p1 and so on. */
  call(type: string, body: string, values: Value[] = []): Value {
    const heads = values.map((value, i) => `p${i}: ${wgslType(value.type)}`)
    const rest = `(${heads.join(', ')})${type === 'void' ? '' : ` -> ${wgslType(type)}`} { ${body} }`
    if (!this.functions.has(rest)) {
      this.functions.set(rest, `h${this.lines.length}_`)
      this.lines.push(`fn ${this.functions.get(rest)}${rest}`)
    }
    return { code: `${this.functions.get(rest)}(${listOf(values)})`, type }
  }

  /** What `build` makes of `values`, with each evaluated once, in order, and never while compiling. */
  once(values: Value[], build: (values: Value[]) => Value): Value {
    const { code, type } = build(values.map((value, i) => ({ code: `p${i}`, type: value.type })))
    return this.call(type, `return ${code};`, values)
  }
}
