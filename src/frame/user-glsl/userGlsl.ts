import type { Uniforms } from '../../gpu/glsl.js'
import { PRECISION } from '../../gpu/Program.js'

const PREFIX = 'user_'
/** The functions that a user defines for the library to call. */
const ENTRIES = /^(importance|estimateAdaptation|toneCurve)$/
/** What may stand where a declared name does, and is none. */
const NOT_DECLARED =
  /^(float|u?int|bool|[biu]?vec\d|mat\d(x\d)?|[iu]?sampler\w+|Metered|true|false|if|for|while|do|else|switch|return|break|continue|discard|layout|gl_\w+)$/
const STRUCT_BODY = /(?<=\bstruct\s*\w*\s*){[^}]*}/g

/** Drops comments and joins continued lines. Every line that is left keeps its number. */
function plainLines(source: string): string {
  const joined = (text: string): string =>
    text.replace(/(?:.*\\\r?\n)+.*/g, (lines) => {
      const parts = lines.split(/\\\r?\n/)
      return parts.join('') + '\n'.repeat(parts.length - 1)
    })
  const bare = joined(source).replace(/\/\/.*|\/\*[^]*?\*\//g, (comment, at: number, whole: string) => {
    const inDirective = /^\s*#/.test(whole.slice(whole.lastIndexOf('\n', at) + 1, at))
    return ' ' + (inDirective ? '\\\n' : '\n').repeat(comment.split('\n').length - 1)
  })
  return joined(bare)
}

/** The variables and the functions that `code` declares, and its structs, which are both. */
function declaredNames(code: string): Record<'variables' | 'functions', Set<string>> {
  const [variables, functions] = [new Set<string>(), new Set<string>()]
  const statements = code.replace(/^\s*#.*/gm, '').replace(STRUCT_BODY, '{}')
  const tokens = statements.match(/\d[\w.]*|\w+|\S/g) ?? []
  let [braces, brackets] = [0, 0]
  tokens.forEach((token, i) => {
    const [before = '', after = ''] = [tokens[i - 1], tokens[i + 1]]
    braces += Number(token === '{') - Number(token === '}')
    brackets += Number(token === '(') - Number(token === ')')
    // A declared name follows its type, or a comma in a list of them.
    const follows = /^[\w\]}]/.test(before) || (before === ',' && brackets === 0)
    if (!follows || !/^[a-z_]/i.test(token) || NOT_DECLARED.test(token)) return
    if (/^[,;=[){]$/.test(after)) variables.add(token)
    if (before === 'struct' || (after === '(' && braces === 0 && !ENTRIES.test(token))) functions.add(token)
  })
  return { variables, functions }
}

/**
 * Moves a user's variables, functions and macros to names of their own, so that any name is free for them to take.
 * Members keep theirs, since three finds those of a uniform by name. `#line` makes a compiler count as the user does.
 */
export function isolateUserGlsl(source: string, given: Uniforms): { source: string; uniforms: Uniforms } {
  const code = plainLines(source)
  const { variables, functions } = declaredNames(code)
  const macros = new Set(code.match(/(?<=#\s*define\s+)\w+/g))
  // A macro may declare a uniform.
  for (const name of Object.keys(given)) variables.add(name)
  // GLSL reserves names with two underscores in a row.
  const moved = (name: string): string => PREFIX + name.replace(/^_/, '0')
  const members = [...code.matchAll(STRUCT_BODY)].map(({ 0: body, index }) => [index, index + body.length])

  const body = code.replace(/(?<!\w)[a-z_]\w*/gi, (name, at: number) => {
    const before = code.slice(code.lastIndexOf('\n', at) + 1, at)
    const after = code.slice(at + name.length)
    const isParameter = /^\s*#\s*define\s+\w+\(([^)]*)/
      .exec(before + name + after)?.[1]
      .split(/\W+/)
      .includes(name)
    if (isParameter || /^\s*#\s*$/.test(before)) return name
    const inStruct = members.some(([start, end]) => at > start && at < end)
    const isMember = /(?<!\b\d+)\.\s*$/.test(before) || (inStruct && /^\s*(\[[^\]]*\]\s*)?[,;]/.test(after))
    // A variable may have a built-in function's name.
    const isOwn = functions.has(name) || (variables.has(name) && !/^\s*\(/.test(after))
    return macros.has(name) || (isOwn && !isMember) ? moved(name) : name
  })
  return {
    // Line 0 is the library's. The user may have lowered the precision.
    source: `\n#line 1\n${body}\n#line 0\n${PRECISION}`,
    uniforms: Object.fromEntries(Object.entries(given).map(([name, value]) => [moved(name), value])),
  }
}
