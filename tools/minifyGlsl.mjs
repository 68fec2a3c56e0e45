// Shaders are over a third of the package, and a game's bundler cannot shrink them.
import { readdirSync, readFileSync } from 'node:fs'

/** Functions and constants that TypeScript, a host or a user's GLSL refers to by name. */
const KEPT =
  /^(main|locate|mainImage|runStage|toneCurve|estimateAdaptation|importance|vUv|luminanceAt|colorAt|STM_\w+|(?!enter)\w+View)$/

/** A named number, which is written where it is used. */
const NUMBER = /^#define ([A-Z_]+) (-?[\d.e-]+)$/gm

// No name of two characters that starts with one of these is a keyword, a built-in or a uniform.
const GLOBAL_NAMES = [...'etnriaosclufdpmhgvybxwkjqz0123456789'].flatMap((second) =>
  [...'tnre'].map((first) => first + second),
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

// In the order in which minifiers hand them out, so that gzip sees fewer kinds of letter.
const LETTERS = 'etnriaosclufdpmhgvbxywkjqzS'
/** Where each type starts among them, so that declarations repeat. */
const FIRST_LETTER = { float: 0, vec2: 2, vec3: 4, vec4: 4, int: 6 }

/** Writes each of a function's plain constants where it is used, and each vector of them that is read only by its parts. */
function inlineConstants(body) {
  for (const [line, name, value] of body.matchAll(/const float (\w+) = ([\d.]+);/g))
    body = body.replace(line, '').replace(new RegExp(`\\b${name}\\b`, 'g'), value)
  for (const [line, name, list] of body.matchAll(/vec[234] ([A-Z_]+) = vec[234]\(([\d., ]+)\);/g)) {
    const rest = body
      .replace(line, '')
      .replace(
        new RegExp(`\\b${name}\\.([xyzw])\\b`, 'g'),
        (_, part) => list.split(', ')['xyzw'.indexOf(part)],
      )
    if (!new RegExp(`\\b${name}\\b`).test(rest)) body = rest
  }
  return body
}

/** A variable, and the plain statement on the next line. */
const PAIR =
  /^ +(?:float|int|bool|[iu]?vec[234]) (\w+) = ([^;\n]*);\s*\n(?=( +(?!for|if|else| )[^;{}#\n]*;))/gm
const ENTERS_VIEW = new RegExp(`\\b(${sharedNames.get('enterView')}|${sharedNames.get('enterViewAt')})\\(`)

/** Writes a value where it is used, if that is once and in the next statement. What enters a view has effects, and stays. */
function inlineTemporaries(body) {
  for (const { 0: line, 1: name, 2: value, 3: next, index } of body.matchAll(PAIR)) {
    const use = new RegExp(`(?<![.\\w])${name}\\b`, 'g')
    if (body.match(use).length !== 2 || !next.match(use) || ENTERS_VIEW.test(value + next)) continue
    let outermost = value
    while (outermost.includes('(')) outermost = outermost.replace(/\([^()]*\)/g, '')
    const standsAlone = new RegExp(`(\\(|, | = )${name}[,);]`).test(next)
    const written = /^[a-z][\w.]*$/i.test(outermost) || standsAlone ? value : `(${value})`
    return inlineTemporaries(body.slice(0, index) + body.slice(index + line.length).replace(use, written))
  }
  return body
}

/** Gives a function's parameters and variables one letter each. */
function shortenLocals(given) {
  const body = inlineTemporaries(inlineConstants(given))
  const declared = body.matchAll(
    /\b(?:float|int|bool|[biu]?vec[234]|sampler2D|[A-Z][a-z]+) (\w+)(?= =|[,;)[])/g,
  )
  const names = []
  for (const [declaration, name] of declared) {
    let index = FIRST_LETTER[declaration.split(' ')[0]] ?? FIRST_LETTER.int
    while (index < LETTERS.length && names[index] !== undefined) index++
    if (index < LETTERS.length && !names.includes(name)) names[index] = name
  }
  return body.replace(/(?<![.\w])\w+/g, (word) => {
    if (names.includes(word)) return LETTERS[names.indexOf(word)]
    if (word.length === 1 && LETTERS.includes(word))
      throw new Error(
        `"${word}" could clash with a shortened name. Give it a longer one in: ${given.split('\n')[0]}`,
      )
    return word
  })
}

const SWIZZLES = { r: 'x', g: 'y', b: 'z', a: 'w' }

/**
 * Drops comments and layout. Preprocessor lines keep their own line; files start and end on one.
 * A host searches a shader that it embeds for uniforms, one declaration each. */
export function minifyGlsl(source, isEmbedded) {
  const bare = source
    .replace(/\/\/.*/g, '')
    .replace(NUMBER, '')
    .replace(/\bconst in |(?<= {2})const (?=vec)/g, '')
    .replace(/(?<![.\w]|highp \w+ )\w+/g, (word) => sharedNames.get(word) ?? word)
  // three's chunks use the including function's variables by name.
  const short = bare.includes('#include') ? bare : bare.replace(/^\w+ \w+\([^]*?^}/gm, shortenLocals)
  const oneSet = short.replace(/(?<=[a-z)\]]\.)[rgba]{1,4}\b/gi, (parts) =>
    parts.replace(/[rgba]/g, (part) => SWIZZLES[part]),
  )
  const lines = oneSet.split('\n').map((line) => line.trim())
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
      .replace(/(?<=[=(,])\((-[\d.]+)\)/g, '$1')
      .replace(/-\(-([\d.]+)\)/g, '+$1')
      .replace(/(?<=\bfor\([^{}]*\)){([^;{}]*;)}/g, '$1')
      // A constructor converts whole numbers.
      .replace(/\bvec\d\([^()]*\)/g, (call) => call.replace(/(?<=[(,]-?\d+)\.(?=[,)])/g, ''))
      .replace(/(?<=^|[;{}])(float|i?vec[234]|int) \w=[^;{}]*(?:;\1 \w=[^;{}]*)+/g, (run, type) =>
        run.replaceAll(`;${type} `, ','),
      )
      .replace(/uniform (\w+) \w+(?:;uniform \1 \w+(?=;))+/g, (run, type) =>
        isEmbedded ? run : run.replaceAll(`;uniform ${type} `, ','),
      )
      .trim()
  return `\n${code
    .split('\n')
    .map((line) => (line.startsWith('#') ? line.replace(/ (==|!=|&&|>) /g, '$1') : squeeze(line)))
    .filter(Boolean)
    .join('\n')}\n`
}
