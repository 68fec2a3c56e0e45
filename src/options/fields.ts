import { halfWay, linearly, type Blend } from './blends.js'

/** The one description of an option. Validation, blending, the inspector and the check of the manual all read it. */
export interface Field<T> {
  readonly initial: T
  /** Completes the sentence "<name> must be …". */
  readonly expects: string
  accepts(value: unknown): boolean
  /** The numbers that it takes, if any. */
  readonly range?: readonly [number, number]
  /** A number to start from, if the default is none. */
  readonly usual?: number
  readonly isInteger?: boolean
  readonly unit?: string
  /** The other plain values that it takes, if any. */
  readonly choices?: readonly unknown[]
  /** Left out if two values of it need different shaders. */
  blend?(...values: Parameters<Blend<T>>): T
  /** Whether a value can take part in a blend, if not all can. */
  canBlend?(value: T): boolean
  /** Checks the inside of an accepted value, and returns what is to be stored. */
  adopt?(value: T): T
}

export function number(
  initial: number,
  min: number,
  max: number,
  unit?: string,
  blend: Blend<number> = linearly,
): Field<number> {
  return {
    initial,
    expects: `a number from ${min} to ${max}`,
    accepts: (value) => typeof value === 'number' && value >= min && value <= max,
    range: [min, max],
    unit,
    blend,
  }
}

export function integer(initial: number, min: number, max: number, unit?: string): Field<number> {
  const field = number(initial, min, max, unit)
  return {
    ...field,
    expects: `an integer from ${min} to ${max}`,
    accepts: (value) => Number.isInteger(value) && field.accepts(value),
    isInteger: true,
    blend: undefined,
  }
}

/** The same field, with a way of blending. */
export function blending<T>(field: Field<T>, blend: Blend<T> = halfWay): Field<T> {
  return { ...field, blend }
}

/** The first choice is the default. */
export function choice<const T extends readonly unknown[]>(...choices: T): Field<T[number]> {
  return {
    initial: choices[0],
    expects: choices.map((value) => JSON.stringify(value)).join(' or '),
    accepts: (value) => choices.includes(value),
    choices,
  }
}

export function flag(initial: boolean): Field<boolean> {
  return choice(initial, !initial)
}

/** An object known by one of its properties, as three's `isTexture`. */
export function objectWith<T, Initial = T>(
  marker: string,
  expects: string,
  initial: Initial,
): Field<T | Initial> {
  return {
    initial,
    expects,
    accepts: (value) => value === initial || (typeof value === 'object' && value !== null && marker in value),
  }
}

export function list<T>(
  initial: readonly T[],
  expects: string,
  acceptsItem: (item: unknown) => boolean,
): Field<readonly T[]> {
  return { initial, expects, accepts: (value) => Array.isArray(value) && value.every(acceptsItem) }
}

/** The default is the first field's. It has no way of blending. */
export function either<A, B>(first: Field<A>, second: Field<B>): Field<A | B> {
  return {
    initial: first.initial,
    expects: `${first.expects}, or ${second.expects}`,
    accepts: (value) => first.accepts(value) || second.accepts(value),
    range: first.range ?? second.range,
    usual: [first.initial, second.initial].find((value) => typeof value === 'number') as number | undefined,
    isInteger: first.isInteger ?? second.isInteger,
    unit: first.unit ?? second.unit,
    choices: first.choices ?? second.choices,
  }
}

/** GLSL source that defines the float function `name`. */
export function glslFunction(name: string, initial: string): Field<string> {
  return {
    initial,
    expects: `GLSL that defines float ${name}(…)`,
    accepts: (value) => typeof value === 'string' && new RegExp(`\\bfloat\\s+${name}\\s*\\(`).test(value),
  }
}

export function uniformsField(): Field<Record<string, { value: unknown }>> {
  const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
  return {
    initial: {},
    expects: 'an object of { value } entries',
    accepts: (value) =>
      isObject(value) && Object.values(value).every((entry) => isObject(entry) && 'value' in entry),
  }
}
