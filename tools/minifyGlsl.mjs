// Shaders are over a third of the package, and a game's bundler cannot shrink them.
import { readdirSync, readFileSync } from 'node:fs'

/** Functions and constants that TypeScript, a host or a user's GLSL refers to by name. */
const KEPT =
  /^(main|mainImage|runStage|toneCurve|estimateAdaptation|importance|luminanceAt|colorAt|STM_\w+|\w+View)$/

/** A short name for each other function and constant, the same in every file. */
function shortenSharedNames() {
  const files = readdirSync('src', { recursive: true }).filter((name) => /\.(glsl|frag|vert)$/.test(name))
  const source = files
    .sort()
    .map((name) => readFileSync(`src/${name}`, 'utf8'))
    .join('\n')
  const declared = [...source.matchAll(/^(?:\w+ (\w+)\(|#define ([A-Z_]+) )/gm)].map(
    (match) => match[1] ?? match[2],
  )
  const names = [...new Set(declared)].filter((name) => !KEPT.test(name))
  return new Map(names.map((name, index) => [name, `_${index.toString(36)}`]))
}

const sharedNames = shortenSharedNames()

/** Gives a function's parameters and variables one capital letter each. */
function shortenLocals(body) {
  const declared = body.matchAll(/\b(?:float|int|bool|[iu]?vec[234]|sampler2D|Metered) (\w+)(?= =|[,;)[])/g)
  const names = [...new Set([...declared].map(([, name]) => name))].slice(0, 26)
  return body.replace(/(?<![.\w])\w+/g, (word) =>
    names.includes(word) ? String.fromCharCode(65 + names.indexOf(word)) : word,
  )
}

/** Drops comments and layout. Preprocessor lines keep their own line; files start and end on one. */
export function minifyGlsl(source) {
  const bare = source
    .replace(/\/\/.*/g, '')
    .replace(/\bconst in /g, '')
    .replace(/(?<![.\w])\w+/g, (word) => sharedNames.get(word) ?? word)
  // three's chunks use the including function's variables by name.
  const short = bare.includes('#include') ? bare : bare.replace(/^\w+ \w+\([^]*?^}/gm, shortenLocals)
  const lines = short.split('\n').map((line) => line.trim())
  const code = lines.map((line) => (line.startsWith('#') ? `\n${line}\n` : `${line} `)).join('')
  const squeeze = (line) =>
    line
      .replace(/\s*([,;(){}=*/<>?:&|])\s*/g, '$1')
      .replace(/ ?([+-]) (?![+-])/g, '$1')
      .replace(/\.0\b/g, '.')
      .replace(/\b0\.(?=\d)/g, '.')
      .trim()
  return `\n${code
    .split('\n')
    .map((line) => (line.startsWith('#') ? line : squeeze(line)))
    .filter(Boolean)
    .join('\n')}\n`
}
