/** One option: its default, and the values that it takes. */
export interface Field<T> {
  readonly initial: T
  /** Completes the sentence "<name> must be …". */
  readonly expects: string
  accepts(value: unknown): boolean
}

export function number(initial: number, min: number, max: number): Field<number> {
  return {
    initial,
    expects: `a number from ${min} to ${max}`,
    accepts: (value) => typeof value === 'number' && value >= min && value <= max,
  }
}

export function integer(initial: number, min: number, max: number): Field<number> {
  const { accepts } = number(initial, min, max)
  return {
    initial,
    expects: `an integer from ${min} to ${max}`,
    accepts: (value) => Number.isInteger(value) && accepts(value),
  }
}

/** The first choice is the default. */
export function choice<const T extends readonly unknown[]>(...choices: T): Field<T[number]> {
  return {
    initial: choices[0],
    expects: choices.map((value) => JSON.stringify(value)).join(' or '),
    accepts: (value) => choices.includes(value),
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

/** The default is the first field's. */
export function either<A, B>(first: Field<A>, second: Field<B>): Field<A | B> {
  return {
    initial: first.initial,
    expects: `${first.expects}, or ${second.expects}`,
    accepts: (value) => first.accepts(value) || second.accepts(value),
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
