import { readFileSync } from 'node:fs'
import { stripGlsl } from './stripGlsl.mjs'

const INCLUDE = /^#include "(.+)"\r?\n/gm

export const isGlslModule = (id) => /\.(glsl|frag|vert)$/.test(id)

/** The paths that a shader includes, from its own folder. three's own `#include <chunk>` is left to three. */
export const includesOf = (source) => [...source.matchAll(INCLUDE)].map(([, path]) => path)

/**
 * For Vite and Rollup: `import shader from './file.frag'` gives a `Glsl`, which is the file's includes and then its text.
 * Each include is an import, so a chunk is stored once however many files name it.
 */
export function glslModules({ strips = false } = {}) {
  return {
    name: 'glsl-modules',
    enforce: 'pre',
    load(id) {
      if (!isGlslModule(id)) return null
      const source = readFileSync(id, 'utf8')
      const paths = includesOf(source).map((path) => (path.startsWith('.') ? path : `./${path}`))
      const own = source.replace(INCLUDE, '')
      const parts = [...paths.map((_, i) => `chunk${i}`), JSON.stringify(strips ? stripGlsl(own) : own)]
      const imports = paths.map((path, i) => `import chunk${i} from '${path}'\n`).join('')
      return `${imports}export default ${paths.length > 0 ? `[${parts.join(', ')}]` : parts[0]}`
    },
  }
}
