// Options as text, and back. Pasted text is only ever parsed, never run.
import { failure } from '../messages.js'
import type { Values } from '../options/groups.js'

const isObject = (value: unknown): value is Values => typeof value === 'object' && value !== null

/** A texture, or what a factory made. Text cannot hold it. */
const isMade = (value: unknown): boolean => isObject(value) && 'name' in value

/** The part of some options that text can hold, or with `made`, the rest. */
export function partOf(options: object, made: boolean): Values {
  const entries = Object.entries(options).flatMap(([key, value]) => {
    if (isMade(value) || !isObject(value) || Array.isArray(value))
      return isMade(value) === made ? [[key, value]] : []
    const inner = partOf(value, made)
    return Object.keys(inner).length > 0 ? [[key, inner]] : []
  })
  return Object.fromEntries(entries)
}

function print(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(print).join(', ')}]`
  if (!isObject(value)) return typeof value === 'string' ? `'${value}'` : String(value)
  return `{ ${Object.entries(value)
    .map(([key, inner]) => `${key}: ${print(inner)}`)
    .join(', ')} }`
}

const pathsIn = (options: Values): string[] =>
  Object.entries(options).flatMap(([key, value]) =>
    isMade(value) ? key : pathsIn(value as Values).map((inner) => `${key}.${inner}`),
  )

export function toCode(method: string, options: object): string {
  const lines = Object.entries(partOf(options, false)).map(([key, value]) => `  ${key}: ${print(value)},\n`)
  const made = pathsIn(partOf(options, true)).map((path) => `  // Add your own ${path} here.\n`)
  return `effect.${method}({\n${lines.join('')}${made.join('')}})`
}

export const toJson = (options: object): string => JSON.stringify(partOf(options, false), null, 2)

/** A string in either quotes, a comment, a bare key, or a comma that ends a list. */
const NOT_JSON =
  /"(?:\\.|[^"\\])*"|'([^'"\\]*)'|\/\/.*|\/\*[^]*?\*\/|([A-Za-z_]\w*)(?=\s*:)|,(?=(?:\s|\/\/.*)*[}\]])/g

/** Reads JSON, or what `toCode()` writes. */
export function fromText(text: string): Values {
  const json = text.replace(NOT_JSON, (match, quoted, key) =>
    match.startsWith('"') ? match : (quoted ?? key) === undefined ? '' : `"${quoted ?? key}"`,
  )
  const literal = json.trim().replace(/^[\w.]+\.setOptions\(([^]*)\);?$/, '$1')
  try {
    return JSON.parse(literal)
  } catch (error) {
    throw failure(
      `this text is not a set of options (${(error as Error).message}). Paste JSON, or the code that the panel copies, with plain values only.`,
    )
  }
}
