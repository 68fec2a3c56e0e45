import {
  cast,
  isMatrix,
  isVector,
  listOf,
  scalarOf,
  toOneWidth,
  vectorOf,
  wgslType,
  widthOf,
  type Value,
} from './types.js'

/** A matrix from an operation on each column of the matrices among `values`. */
function byColumns(values: Value[], operation: (columns: Value[]) => Value): Value {
  const type = values.find((value) => isMatrix(value.type))?.type as string
  const vector = vectorOf('float', widthOf(type))
  const columns = Array.from({ length: widthOf(type) }, (_, i) =>
    operation(
      values.map((value) => (isMatrix(value.type) ? { code: `${value.code}[${i}]`, type: vector } : value)),
    ),
  )
  return { code: `${wgslType(type)}(${listOf(columns)})`, type }
}

export function negate(value: Value): Value {
  if (isMatrix(value.type)) return binary('*', value, { code: '(-1.0)', type: 'float' })
  // WGSL has no minus for what is unsigned.
  return { code: `(${scalarOf(value.type) === 'uint' ? '0u ' : ''}-${value.code})`, type: value.type }
}

/** With a matrix, it may repeat an operand. */
export function binary(sign: string, a: Value, b: Value): Value {
  const join = (left: Value, operator: string, right: Value): string =>
    `(${left.code} ${operator} ${right.code})`
  if (sign === '==' || sign === '!=') {
    const code = join(a, sign, b)
    return { code: isVector(a.type) ? `${sign === '==' ? 'all' : 'any'}${code}` : code, type: 'bool' }
  }
  if (/^([<>]=?|&&|\|\||\^\^)$/.test(sign))
    return { code: join(a, sign === '^^' ? '!=' : sign, b), type: 'bool' }
  if (sign === '<<' || sign === '>>')
    return { code: join(a, sign, cast(b, vectorOf('uint', widthOf(a.type)))), type: a.type }
  if (isMatrix(a.type) || isMatrix(b.type)) {
    if (sign !== '*') return byColumns([a, b], ([left, right]) => binary(sign, left, right))
    const type = [a, b].find((value) => isVector(value.type))?.type ?? (isMatrix(a.type) ? a.type : b.type)
    return { code: join(a, sign, b), type }
  }
  const [left, right] = toOneWidth([a, b])
  return { code: join(left, sign, right), type: left.type }
}

/** A constructor of a scalar, a vector or a matrix. The last may repeat an argument. */
export function construct(type: string, values: Value[]): Value {
  if (isMatrix(type)) return constructMatrix(type, values)
  let room = widthOf(type)
  const parts = values.map((value) => {
    // GLSL drops the components that do not fit.
    const width = Math.min(widthOf(value.type), room)
    room -= width
    const code = width < widthOf(value.type) ? `${value.code}.${'xyzw'.slice(0, width)}` : value.code
    return cast({ code, type: vectorOf(scalarOf(value.type), width) }, vectorOf(scalarOf(type), width))
  })
  return { code: `${wgslType(type)}(${listOf(parts)})`, type }
}

function constructMatrix(type: string, values: Value[]): Value {
  const width = widthOf(type)
  const indices = [0, 1, 2, 3].slice(0, width)
  const [first] = values
  const entry = (column: number, row: number): string => {
    if (!isMatrix(first.type)) return column === row ? cast(first, 'float').code : '0.0'
    return Math.max(column, row) < widthOf(first.type)
      ? `${first.code}[${column}][${row}]`
      : `${Number(column === row)}.0`
  }
  const componentsOf = (value: Value): string[] => {
    const { code } = cast(value, vectorOf('float', widthOf(value.type)))
    return isVector(value.type)
      ? [...'xyzw'.slice(0, widthOf(value.type))].map((letter) => `${code}.${letter}`)
      : [code]
  }
  const entries =
    values.length > 1 || isVector(first.type)
      ? values.flatMap(componentsOf).slice(0, width * width)
      : indices.flatMap((column) => indices.map((row) => entry(column, row)))
  return { code: `${wgslType(type)}(${entries.join(', ')})`, type }
}

const SAME_TYPE =
  'abs sign floor ceil fract round trunc sqrt exp exp2 log log2 pow sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh radians degrees min max clamp mix step smoothstep normalize cross reflect fwidth'.split(
    ' ',
  )
const RENAMED = new Map([
  ['inversesqrt', 'inverseSqrt'],
  ['roundEven', 'round'],
  ['dFdx', 'dpdx'],
  ['dFdy', 'dpdy'],
])
const COMPARISONS = new Map([
  ['lessThan', '<'],
  ['lessThanEqual', '<='],
  ['greaterThan', '>'],
  ['greaterThanEqual', '>='],
  ['equal', '=='],
  ['notEqual', '!='],
])

/** Those that repeat an argument. */
export const REPEATING = /^(mod|matrixCompMult|mat\d)$/

/** A call of one of GLSL's own functions, other than those that read textures. Undefined if it is not in the subset. */
export function builtIn(name: string, values: Value[]): Value | undefined {
  const [a, b, c] = values
  if (a === undefined) return undefined
  const call = (wgsl: string, type: string, given: Value[] = values): Value => ({
    code: `${wgsl}(${listOf(given)})`,
    type,
  })
  const shaped = (scalar: string): string => vectorOf(scalar, widthOf(a.type))

  if (/^(normalize|reflect|refract)$/.test(name) && !isVector(a.type)) return undefined
  if (name === 'isnan' || name === 'isinf') {
    // By their bits, since WGSL may assume that neither occurs.
    const bits = cast({ code: '0x7fffffffu', type: 'uint' }, shaped('uint'))
    const size = binary('&', call(`bitcast<${wgslType(bits.type)}>`, bits.type), bits)
    const infinity = cast({ code: '0x7f800000u', type: 'uint' }, bits.type)
    return builtIn(name === 'isnan' ? 'greaterThan' : 'equal', [size, infinity])
  }
  if (name === 'matrixCompMult') return byColumns(values, ([left, right]) => binary('*', left, right))
  if (name === 'mix' && scalarOf(c.type) === 'bool') return call('select', a.type)
  if (name === 'mod') return binary('-', a, binary('*', b, call('floor', a.type, [binary('/', a, b)])))
  if (SAME_TYPE.includes(name) || RENAMED.has(name)) {
    const wide = toOneWidth(values)
    return call(name === 'atan' && b ? 'atan2' : (RENAMED.get(name) ?? name), wide[0].type, wide)
  }
  if (COMPARISONS.has(name))
    return { code: `(${a.code} ${COMPARISONS.get(name)} ${b.code})`, type: shaped('bool') }
  if (name === 'dot' && !isVector(a.type)) return binary('*', a, b)
  if (/^(dot|length|distance|determinant)$/.test(name)) return call(name, 'float')
  if (name === 'any' || name === 'all') return call(name, 'bool')
  if (name === 'not') return { code: `(!${a.code})`, type: a.type }
  if (name === 'transpose' || name === 'refract') return call(name, a.type)
  const bits = /^(?:float|u?int)BitsTo(Float|Int|Uint)$/.exec(name)?.[1].toLowerCase()
  return bits ? call(`bitcast<${wgslType(shaped(bits))}>`, shaped(bits)) : undefined
}
