// Shaders are over a third of the package, and a game's bundler cannot shrink them.
import { readdirSync, readFileSync } from 'node:fs'

/** Functions and constants that TypeScript, a host or a user's GLSL refers to by name. */
const KEPT =
  /^(main|locate|mainImage|runStage|toneCurve|estimateAdaptation|importance|vUv|luminanceAt|colorAt|STM_\w+|(?!enter)\w+View)$/

/** A named number, which is written where it is used. */
const NUMBER = /^#define ([A-Z_]+) (-?[\d.e-]+)$/gm

// No name of two characters that starts with one of these is a keyword, a built-in or a uniform.
const GLOBAL_NAMES = [...'etnriaosclufdpmhgvybxwkjqz0123456789'].flatMap((second) =>
  [...'rsgpq'].map((first) => first + second),
)

/** A short name for each other function, constant and global, the same in every file. Uniforms keep theirs. */
function shortenSharedNames() {
  const files = readdirSync('src', { recursive: true }).filter((name) => /\.(glsl|frag|vert)$/.test(name))
  const source = files
    .sort()
    .map((name) => readFileSync(`src/${name}`, 'utf8'))
    .join('\n')
  const uniforms = [...source.matchAll(/^uniform \w+ (\w+)/gm)].map(([, name]) => name)
  const numbers = new Map(
    [...source.matchAll(NUMBER)].map(([, name, value]) => [name, value < 0 ? `(${value})` : value]),
  )
  for (const [, name, value] of source.matchAll(/(?:^#define|const \w+) ([A-Z_]+) =? ?(.*)/gm))
    if (numbers.has(name) && numbers.get(name).replace(/[()]/g, '') !== value)
      throw new Error(`Two constants in the shaders are named ${name}. Rename one.`)
  const declared = [...source.matchAll(/^(?:\w+ (\w+)\(|#define ([A-Z_]+) |(?:int|vec2) (\w+);)/gm)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  )
  const names = [...new Set(declared)].filter(
    (name) => !KEPT.test(name) && !numbers.has(name) && !uniforms.includes(name),
  )
  if (names.length > GLOBAL_NAMES.length) throw new Error('Add a first letter to GLOBAL_NAMES.')
  return new Map([...names.map((name, index) => [name, GLOBAL_NAMES[index]]), ...numbers])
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
    .replace(NUMBER, '')
    .replace(/\bconst in |(?<= {2})const (?=vec)/g, '')
    .replace(/(?<![.\w]|highp \w+ )\w+/g, (word) => sharedNames.get(word) ?? word)
  // three's chunks use the including function's variables by name.
  const short = bare.includes('#include') ? bare : bare.replace(/^\w+ \w+\([^]*?^}/gm, shortenLocals)
  // A host's shader is searched for its uniforms, one declaration each.
  const isPass = /\bresult\b/.test(bare)
  const lines = short.split('\n').map((line) => line.trim())
  const code = lines.map((line) => (line.startsWith('#') ? `\n${line}\n` : `${line} `)).join('')
  const squeeze = (line) =>
    line
      .replace(/\s*([,;(){}=*/<>?:&|])\s*/g, '$1')
      .replace(/ ?([+-]) (?![+-])/g, '$1')
      .replace(/ (?=[+-]\()/g, '')
      .replace(/ (?=[-+!]=|%)|(?<=%) /g, '')
      .replace(/\.0\b/g, '.')
      .replace(/\b0\.(?=\d)/g, '.')
      .replace(/\bfloat\((\d+)\)/g, '$1.')
      // A constructor converts whole numbers.
      .replace(/\bvec\d\([^()]*\)/g, (call) => call.replace(/(?<=[(,]-?\d+)\.(?=[,)])/g, ''))
      .replace(/(?<=^|[;{}])(float|vec[234]|int) \w=[^;{}]*(?:;\1 \w=[^;{}]*)+/g, (run, type) =>
        run.replaceAll(`;${type} `, ','),
      )
      .replace(/uniform (\w+) \w+(?:;uniform \1 \w+(?=;))+/g, (run, type) =>
        isPass ? run.replaceAll(`;uniform ${type} `, ',') : run,
      )
      .trim()
  return `\n${code
    .split('\n')
    .map((line) => (line.startsWith('#') ? line.replace(/ (==|!=|&&) /g, '$1') : squeeze(line)))
    .filter(Boolean)
    .join('\n')}\n`
}
