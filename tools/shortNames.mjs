// A game's bundler shortens variables but not properties, which are a tenth of the gzipped package.
// This finds the properties that only the library itself uses, and gives each a short name.
import { readdirSync, readFileSync } from 'node:fs'
import MagicString from 'magic-string'
import ts from 'typescript'

const ENTRIES = /src\/(index|pass|react|webgpu)\.tsx?$/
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

function findShortNames() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.')
  const program = ts.createProgram(fileNames, options)
  const checker = program.getTypeChecker()
  const kept = new Set(['constructor'])
  const uses = new Map()
  addPublicNames(program, kept)

  const visit = (node) => {
    if (ts.isIdentifier(node) && namesProperty(node)) {
      uses.set(node.text, (uses.get(node.text) ?? 0) + 1)
      if (isForeign(node, checker)) kept.add(node.text)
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

  // three's own chunks know these shaders' uniforms by name.
  for (const file of readdirSync('src', { recursive: true }).filter((name) => /\.(frag|vert)$/.test(name))) {
    const source = readFileSync(`src/${file}`, 'utf8')
    if (source.includes('#include'))
      for (const word of source.replace(/\/\/.*/g, '').match(/\w+/g)) kept.add(word)
  }
  const names = [...uses]
    .filter(([name]) => name.length > 3 && /[a-z]/.test(name) && !kept.has(name))
    .sort((a, b) => b[1] - a[1])
  // Two characters that no GLSL word, swizzle or other short name has.
  const [firsts, seconds] = ['hjklmnovcdeu', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789']
  return new Map(
    names.slice(0, firsts.length * seconds.length).map(([name], i) => [
      name,
      // three skips a node's properties that start with an underscore.
      (name.startsWith('_') ? '_' : '') +
        firsts[Math.floor(i / seconds.length)] +
        seconds[i % seconds.length],
    ]),
  )
}

export const shortNames = findShortNames()

/** A Rollup plugin that applies them. */
export const shortenProperties = {
  name: 'shorten-properties',
  renderChunk(code) {
    const output = new MagicString(code)
    const visit = (node) => {
      if (typeof node !== 'object' || node === null) return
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
