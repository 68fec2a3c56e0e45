import type { Uniforms } from '../gpu/Program.js'

const PREFIX = 'user_'
/** A name that is not a member, or the whole of a struct's body, where members are declared. */
const NAMES = /(?<=\bstruct\s+\w+\s*){[^}]*}|(?<![.\w])[A-Za-z_]\w*/g
/** The functions that a user defines for the library to call. */
const ENTRIES = ['importance', 'estimateAdaptation', 'toneCurve']

/** What `source` declares outside its functions, and any other name of its own that looks like a macro. */
function declaredNames(source: string): Set<string> {
  const names = new Set<string>()
  for (const [, name] of source.matchAll(/#\s*define\s+(\w+)/g)) names.add(name)
  const code = source.replace(/^\s*(#.*|precision\b.*)/gm, '')
  for (const [, name] of code.matchAll(/\b(?:float|int|bool|\w?vec\d|mat\d)\s+([A-Z_][A-Z\d_a-z]*)/g))
    names.add(name)
  let depth = 0
  for (const { 0: token, 1: name, index } of code.matchAll(
    /[({[]|[)}\]]|(?<![.\w])([A-Za-z_]\w*)(?=\s*[,;=([{])/g,
  )) {
    if (name === undefined) depth += '({['.includes(token) ? 1 : -1
    // A declared name follows its type, or a comma. Any other is in an initialiser.
    else if (depth === 0 && /[\w,\]]\s*$/.test(code.slice(0, index))) names.add(name)
  }
  for (const entry of ENTRIES) if (new RegExp(`\\bfloat\\s+${entry}\\s*\\(`).test(code)) names.delete(entry)
  return names
}

/**
 * Moves a user's uniforms, helpers and macros to names of their own, so that any name is free for them to take.
 * `#line` makes a compiler count lines as the user does.
 */
export function isolateUserGlsl(source: string, given: Uniforms): { source: string; uniforms: Uniforms } {
  const code = source.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replace(/.+/g, ' '))
  const names = declaredNames(code)
  // GLSL reserves names with two underscores in a row.
  const renamed = (name: string): string => (names.has(name) ? PREFIX + name.replace(/^_/, '0') : name)
  const inStruct = (body: string): string => body.replace(/\w+(?=\s+\w)|(?<=\[)\w+/g, renamed)
  const body = code.replace(NAMES, (name) => (name.startsWith('{') ? inStruct(name) : renamed(name)))
  const uniforms = Object.entries(given).filter(([name]) => names.has(name))
  return {
    source: `\n#line 1\n${body}\n`,
    uniforms: Object.fromEntries(uniforms.map(([name, value]) => [renamed(name), value])),
  }
}
