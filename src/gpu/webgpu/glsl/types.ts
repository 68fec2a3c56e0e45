// A type is its GLSL name, and an array's ends in its length: `vec3`, `Metered`, `float[9]`.

const SCALARS: Record<string, string> = { float: 'f32', int: 'i32', uint: 'u32', bool: 'bool' }
const BY_LETTER: Record<string, string> = { '': 'float', i: 'int', u: 'uint', b: 'bool' }

/** WGSL reserves many words that GLSL leaves free. */
export const wgslName = (name: string): string => `g_${name}`

export const isMatrix = (type: string): boolean => /^mat[234]$/.test(type)
export const isVector = (type: string): boolean => /^[iub]?vec[234]$/.test(type)
export const isScalar = (type: string): boolean => Object.hasOwn(SCALARS, type)
export const isBasic = (type: string): boolean => isScalar(type) || isVector(type) || isMatrix(type)

/** A vector's components, or a matrix's columns. */
export const widthOf = (type: string): number => (isVector(type) || isMatrix(type) ? Number(type.at(-1)) : 1)

export function scalarOf(type: string): string {
  if (isVector(type)) return BY_LETTER[type.slice(0, -4)]
  return isMatrix(type) ? 'float' : type
}

export function vectorOf(scalar: string, width: number): string {
  return width === 1 ? scalar : `${scalar === 'float' ? '' : scalar[0]}vec${width}`
}

/** An array's type of element and its length. Empty for any other type. */
export const arrayOf = (type: string): string[] => /^(.*)\[(\d*)\]$/.exec(type)?.slice(1) ?? []

export function wgslType(type: string): string {
  const [element, length] = arrayOf(type)
  if (element) return `array<${wgslType(element)}, ${length}>`
  if (isMatrix(type)) return `mat${widthOf(type)}x${widthOf(type)}<f32>`
  if (isVector(type)) return `vec${widthOf(type)}<${SCALARS[scalarOf(type)]}>`
  return isScalar(type) ? SCALARS[type] : wgslName(type)
}

/** An expression: its WGSL, and its GLSL type. */
export interface Value {
  code: string
  type: string
  /** For what can be assigned to: its WGSL again, without evaluating any index a second time. */
  place?: string
  /** For a swizzle of several components, to which WGSL cannot assign: the vector, and their letters. */
  swizzle?: [Value, string]
  /** For an integer constant that may be the length of an array. */
  integer?: number
}

/** Converts, and repeats a scalar to fill a vector. */
export function cast(value: Value, type: string): Value {
  if (value.type === type) return value
  const from = isScalar(value.type) && isVector(type) ? cast(value, scalarOf(type)) : value
  return { code: `${wgslType(type)}(${from.code})`, type }
}

/** WGSL mixes scalars with vectors in fewer places than GLSL does. */
export function toOneWidth(values: Value[]): Value[] {
  const width = Math.max(...values.map(({ type }) => widthOf(type)))
  return values.map((value) => cast(value, vectorOf(scalarOf(value.type), width)))
}

export const listOf = (values: Value[]): string => values.map(({ code }) => code).join(', ')
