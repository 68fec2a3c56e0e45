import { readFileSync, rmSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import typescript from '@rollup/plugin-typescript'
import { glslModules, isGlslModule } from './tools/glslModules.mjs'
import { stripGlsl } from './tools/stripGlsl.mjs'

const isShader = (id) => isGlslModule(id.replace('?raw', ''))

/** Imports `file.frag?raw` as a string, as Vite does for the demo and the tests. */
const rawShaders = {
  name: 'raw-shaders',
  resolveId: (id, importer) => (id.endsWith('?raw') ? resolve(dirname(importer), id) : null),
  load(id) {
    if (!id.endsWith('?raw')) return null
    const text = readFileSync(id.slice(0, -4), 'utf8')
    return `export default ${JSON.stringify(isShader(id) ? stripGlsl(text) : text)}`
  },
}

const shaders = [rawShaders, glslModules({ strips: true })]

const clean = { name: 'clean', buildStart: () => rmSync('dist', { recursive: true, force: true }) }

/** The stages use only three's core classes. In the WebGPU entry they take them from `three/webgpu`. */
const coreFromWebGpu = {
  name: 'core-from-webgpu',
  resolveId: (id) => (id === 'three' ? { id: 'three/webgpu', external: true } : null),
}

/** The maps carry the TypeScript, since the package has no src. */
const SOURCE_MAPS = { sourceMap: true, inlineSources: true }

export default [
  {
    input: {
      index: 'src/index.ts',
      pass: 'src/pass.ts',
      react: 'src/react.tsx',
      inspector: 'src/inspector.ts',
    },
    external: /^(three|postprocessing|react|@react-three)(\/|$)/,
    output: {
      dir: 'dist',
      format: 'es',
      sourcemap: true,
      hoistTransitiveImports: false,
      chunkFileNames: 'shared/[name]-[hash].js',
      // Side by side, shaders compress better in a game's bundle.
      manualChunks: (id) => (isShader(id) ? 'shaders' : undefined),
    },
    plugins: [
      clean,
      shaders,
      typescript({ ...SOURCE_MAPS, declaration: true, declarationDir: 'dist/types', noEmitOnError: true }),
    ],
  },
  {
    input: { webgpu: 'src/webgpu.ts' },
    external: /^three\//,
    output: { dir: 'dist', format: 'es', sourcemap: true },
    // The first build has checked the types.
    plugins: [coreFromWebGpu, shaders, typescript({ ...SOURCE_MAPS, noCheck: true })],
  },
]
