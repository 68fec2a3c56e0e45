const DECLARATION = /(?:#define|\b(?:void|float|int|bool|[biu]?vec[234]|mat[234]|sampler2D))\s+(\w+)/g
/** What postprocessing looks for by name, and flags that are the library's own already. */
const KEPT = /^(mainImage|vUv|transformedUv|placeInPass|STM_\w+)$/

/** GLSL reserves names with two underscores in a row, so none is added. */
export const ownName = (name: string): string => `stm${name}`

/**
 * Gives every function, variable and macro of a shader a name of the library's own.
 * `EffectPass` merges shaders, and any macro of a neighbour's would otherwise rewrite ours, or ours its variables.
 */
export function withOwnNames(source: string): string {
  const code = source.replace(/\/\/.*/g, '')
  const names = new Set(
    [...code.matchAll(DECLARATION)].map(([, name]) => name).filter((name) => !KEPT.test(name)),
  )
  return code.replace(/(?<![.\w])\w+/g, (word) => (names.has(word) ? ownName(word) : word))
}
