// A game's bundler shortens variables but not properties, which are a tenth of the gzipped package.
// This finds the properties that only the library itself uses, and gives each a short name.
import { readdirSync, readFileSync } from 'node:fs'
import MagicString from 'magic-string'
import ts from 'typescript'

const ENTRIES = /src\/(index|pass|react|webgpu)\.tsx?$/
const DEFINE = /(?<=\.define\(\s*')\w+/g
const isOurs = (node) => !node.getSourceFile().fileName.includes('node_modules')
const isHidden = (node) =>
  ts.getCombinedModifierFlags(node) & (ts.ModifierFlags.Private | ts.ModifierFlags.Protected) ||
  ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal')

/** Every property that a user can reach from an entry's exports. */
function addPublicNames(program, kept) {
  const checker = program.getTypeChecker()
  const seen = new Set()
  const visit = (type) => {
    if (seen.has(type)) return
    seen.add(type)
    if (type.isUnionOrIntersection()) return type.types.forEach(visit)
    if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(visit)
    if (
      type.symbol?.declarations &&
      !type.symbol.declarations.some(isOurs) &&
      !(type.objectFlags & ts.ObjectFlags.Mapped)
    )
      return
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach((parameter) => visit(checker.getTypeOfSymbol(parameter)))
      visit(signature.getReturnType())
    }
    for (const property of type.getProperties()) {
      if (!property.declarations?.some(isOurs) || property.declarations.some(isHidden)) continue
      kept.add(property.name)
      visit(checker.getTypeOfSymbol(property))
    }
  }
  for (const file of program.getSourceFiles().filter((one) => isOurs(one) && ENTRIES.test(one.fileName)))
    for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(file)))
      visit(checker.getTypeOfSymbol(symbol))
}

/** Whether this use of a property's name may be one that three, postprocessing or the browser knows. */
function isForeign(name, checker) {
  const { parent } = name
  const foreignIn = (type) => {
    const property = type && checker.getNonNullableType(type).getProperty(name.text)
    return property !== undefined && !property.declarations?.every(isOurs)
  }
  if (ts.isPropertyAccessExpression(parent))
    return !checker.getSymbolAtLocation(name)?.declarations?.every(isOurs)
  if (ts.isBindingElement(parent)) return foreignIn(checker.getTypeAtLocation(parent.parent))
  // Descriptions of other people's objects: in a cast, or tagged.
  if (
    ts.findAncestor(
      name,
      (node) =>
        (ts.isTypeNode(node) && ts.isAsExpression(node.parent)) ||
        ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'external'),
    )
  )
    return true
  const owner = parent.parent
  if (ts.isObjectLiteralExpression(owner))
    return (
      // The translator's tables are looked up by words of GLSL.
      name.getSourceFile().fileName.includes('/glsl/') ||
      foreignIn(checker.getContextualType(owner)) ||
      owner.parent.expression?.getText() === 'Object.assign'
    )
  return ts.isClassLike(owner) && checker.getTypeAtLocation(owner).getBaseTypes()?.some(foreignIn)
}

function namesProperty(node) {
  const { parent } = node
  if (ts.isBindingElement(parent))
    return ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === node
  const declares = ts.isClassElement(parent) || ts.isTypeElement(parent) || ts.isObjectLiteralElement(parent)
  return (
    parent.name === node &&
    (declares ||
      ts.isPropertyAccessExpression(parent) ||
      ts.isParameterPropertyDeclaration(parent, parent.parent))
  )
}

/**
 * One letter for each name that only our own classes declare. Classes share the letters, which gzip rewards.
 * `owners` lists the members of each class, inherited ones included.
 */
function shareLetters(names, owners) {
  const letters = new Map()
  for (const name of names) {
    const taken = owners
      .filter((members) => members.includes(name))
      .flat()
      .map((member) => letters.get(member))
    const free = [...'etnriaosclufdpmhgvybxwkjqz'].find(
      (letter) =>
        !taken.includes(letter) &&
        !owners.some((members) => members.includes(letter) && members.includes(name)),
    )
    if (free) letters.set(name, free)
  }
  return letters
}

/** Whether this use of a name lets it share its letter: it is no key of a plain object, and no object may lack it. */
function mayShare({ parent }) {
  return !ts.isObjectLiteralExpression(parent.parent) && !parent.questionToken
}

/** Two-letter names that mean nothing in GLSL or in our shaders. The commonest letters come first, since gzip spends fewer bits on them. */
export function letterPairs(firsts) {
  const letters = 'etnriaosclufdpmhgvybxwkjqz0123456789'
  const rank = (pair) => letters.indexOf(pair[0]) + letters.indexOf(pair[1])
  return [...firsts]
    .flatMap((first) => [...letters].map((second) => first + second))
    .filter((pair) => !/^(in|if|do|id|uv|fn|to|at|as|of|e\d)$/.test(pair))
    .sort((a, b) => rank(a) - rank(b))
}

function findShortNames() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.')
  const program = ts.createProgram(fileNames, options)
  const checker = program.getTypeChecker()
  const kept = new Set(['constructor'])
  const uses = new Map()
  const unshared = new Set()
  const owners = []
  addPublicNames(program, kept)

  const visit = (node) => {
    if (ts.isIdentifier(node) && namesProperty(node)) {
      uses.set(node.text, (uses.get(node.text) ?? 0) + 1)
      if (isForeign(node, checker)) kept.add(node.text)
      if (!mayShare(node)) unshared.add(node.text)
    }
    if (ts.isClassDeclaration(node)) {
      const members = checker.getTypeAtLocation(node).getProperties()
      owners.push(members.map(({ name }) => name))
      // A class that extends a foreign one may be extended again, by code that is minified too.
      if (!members.every(({ declarations }) => declarations?.every(isOurs)))
        for (const { name } of members) unshared.add(name)
    }
    // A name in a string is a key, or GLSL.
    const isText =
      !node.getSourceFile().fileName.includes('/glsl/') &&
      (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node))
    if (isText && /^\w+$|\w;$/m.test(node.text))
      for (const word of node.text.match(/\w+/g) ?? []) kept.add(word)
    ts.forEachChild(node, visit)
  }
  program.getSourceFiles().filter(isOurs).forEach(visit)

  const inShaders = new Set()
  for (const file of readdirSync('src', { recursive: true }).filter((name) =>
    /\.(frag|vert|glsl)$/.test(name),
  )) {
    const source = readFileSync(`src/${file}`, 'utf8').replace(/\/\/.*/g, '')
    for (const [, name] of source.matchAll(/^uniform \w+ (\w+)/gm)) inShaders.add(name)
    // three's own chunks know these shaders' uniforms by name.
    if (source.includes('#include')) for (const word of source.match(/\w+/g)) kept.add(word)
  }
  const names = [...uses]
    .filter(([name]) => name.length > 3 && /[a-z]/.test(name) && !kept.has(name))
    .sort((a, b) => b[1] - a[1])
    .map(([name]) => name)
  const letters = shareLetters(
    names.filter((name) => !unshared.has(name) && owners.flat().includes(name) && !inShaders.has(name)),
    owners,
  )
  const free = letterPairs('enioclufdhmv').filter((pair) => !uses.has(pair))
  const pairs = names
    .filter((name) => !letters.has(name))
    .slice(0, free.length)
    .map((name, i) => [
      name,
      // three skips a node's properties that start with an underscore.
      (name.startsWith('_') ? '_' : '') + free[i],
    ])
  return new Map([...letters, ...pairs])
}

export const shortNames = findShortNames()

function findShortDefines() {
  const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'))
  const source = files
    .sort()
    .map((name) => readFileSync(`src/${name}`, 'utf8'))
    .join()
  const names = new Set([...source.matchAll(DEFINE)].map(([name]) => name))
  return new Map([...names].map((name, i) => [name, `Q${i.toString(36).toUpperCase()}`]))
}

/** What `Program.define()` sets. */
export const shortDefines = findShortDefines()

/** A Rollup plugin that applies them. */
export const shortenProperties = {
  name: 'shorten-properties',
  renderChunk(given) {
    // Only a GPU debugger would show a render target's name.
    const code = given
      .replace(/(new Target(?:Pair)?\()(['`]).*?\2/g, "$1''")
      .replace(DEFINE, (name) => shortDefines.get(name))
    const output = new MagicString(code)
    // Nor does a bundler write a named number where it is used.
    const numbers = new Map(
      [...code.matchAll(/^const ([A-Z_]{3,}\$?\d*) = ([\d.e-]+);$/gm)].map(([, name, value]) => [
        name,
        value,
      ]),
    )
    const visit = (node) => {
      if (
        typeof node !== 'object' ||
        node === null ||
        node.type === 'ExportSpecifier' ||
        numbers.has(node.id?.name)
      )
        return
      if (node.type === 'Identifier' && numbers.has(node.name))
        output.update(node.start, node.end, `(${numbers.get(node.name)})`)
      const key = node.type === 'MemberExpression' ? node.property : node.key
      const short = key && !node.computed && shortNames.get(key.name)
      if (short && node.shorthand) output.prependRight(key.start, `${short}: `)
      else if (short) output.update(key.start, key.end, short)
      Object.values(node).forEach(visit)
    }
    visit(this.parse(code))
    return output.toString()
  },
}
