// Shaders are over a third of the package, and a game's bundler cannot shrink them.
import { readdirSync, readFileSync } from 'node:fs'
import { shortNames } from './shortNames.mjs'

/** Functions and constants that TypeScript, a host or a user's GLSL refers to by name. */
const KEPT =
  /^(main|locate|mainImage|runStage|toneCurve|estimateAdaptation|importance|vUv|frameUv|frameSize|luminanceAt|colorAt|STM_\w+|\w+View)$/

const globalName = (index) =>
  'GHJKQ'[Math.floor(index / 52)] + 'etnriaosclufdpmhgvybxwkjqzETNRIAOSCLUFDPMHGVYBXWKJQZ'[index % 52]

/** A short name for each other function, constant and global, the same in every file. A uniform follows its property. */
function shortenSharedNames() {
  const files = readdirSync('src', { recursive: true }).filter((name) => /\.(glsl|frag|vert)$/.test(name))
  const source = files
    .sort()
    .map((name) => readFileSync(`src/${name}`, 'utf8'))
    .join('\n')
  const declared = [...source.matchAll(/^(?:\w+ (\w+)\(|#define ([A-Z_]+) |(?:int|vec2) (\w+);)/gm)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  )
  const names = [...new Set(declared)].filter((name) => !KEPT.test(name))
  const uniforms = [...source.matchAll(/^uniform \w+ (\w+)/gm)].map(([, name]) => [
    name,
    shortNames.get(name) ?? name,
  ])
  return new Map([...names.map((name, index) => [name, globalName(index)]), ...uniforms])
}

const sharedNames = shortenSharedNames()

// In the order in which minifiers hand them out, so that gzip sees fewer kinds of letter. None is a swizzle.
const LETTERS = 'enioclufdhmvSCTEDOkAjMNPFIL'

/** Writes each of a function's plain constants where it is used. */
function inlineConstants(body) {
  for (const [line, name, value] of body.matchAll(/const float (\w+) = ([\d.]+);/g))
    body = body.replace(line, '').replace(new RegExp(`\\b${name}\\b`, 'g'), value)
  return body
}

/** Gives a function's parameters and variables one letter each. */
function shortenLocals(given) {
  const body = inlineConstants(given)
  const declared = body.matchAll(
    /\b(?:float|int|bool|[biu]?vec[234]|sampler2D|Metered|Measured|Taps) (\w+)(?= =|[,;)[])/g,
  )
  const names = [...new Set([...declared].map(([, name]) => name))].slice(0, 26)
  return body.replace(/(?<![.\w])\w+/g, (word) =>
    names.includes(word) ? LETTERS[names.indexOf(word)] : word,
  )
}

/** Drops comments and layout. Preprocessor lines keep their own line; files start and end on one. */
export function minifyGlsl(source) {
  const bare = source
    .replace(/\/\/.*/g, '')
    .replace(/\bconst in /g, '')
    .replace(/(?<![.\w]|highp \w+ )\w+/g, (word) => sharedNames.get(word) ?? word)
  // three's chunks use the including function's variables by name.
  const short = bare.includes('#include') ? bare : bare.replace(/^\w+ \w+\([^]*?^}/gm, shortenLocals)
  const lines = short.split('\n').map((line) => line.trim())
  const code = lines.map((line) => (line.startsWith('#') ? `\n${line}\n` : `${line} `)).join('')
  const squeeze = (line) =>
    line
      .replace(/\s*([,;(){}=*/<>?:&|])\s*/g, '$1')
      .replace(/ ?([+-]) (?![+-])/g, '$1')
      .replace(/ (?=[-+!]=|%)|(?<=%) /g, '')
      .replace(/\.0\b/g, '.')
      .replace(/\b0\.(?=\d)/g, '.')
      .trim()
  return `\n${code
    .split('\n')
    .map((line) => (line.startsWith('#') ? line : squeeze(line)))
    .filter(Boolean)
    .join('\n')}\n`
}
