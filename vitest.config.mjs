import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { playwright } from '@vitest/browser-playwright'
import { defineConfig } from 'vitest/config'
import { BaseSequencer } from 'vitest/node'
import { DRIVERS, findChromium, flagsFor } from './tools/chromium.mjs'
import { glslModules } from './tools/glslModules.mjs'

const NODE_TESTS = 'test/**/*.node.test.ts'
const BROWSER_TESTS = 'test/**/*.test.{ts,tsx}'

// Listed so that Vite does not find them midway and reload the page under a running test.
const BROWSER_DEPENDENCIES = [
  'three',
  'three/webgpu',
  'three/tsl',
  'three/addons/libs/lil-gui.module.min.js',
  'iwer',
  'troika-three-text',
  'postprocessing',
  'fast-check',
  'react',
  'react/jsx-dev-runtime',
  'react-dom/client',
  '@react-three/fiber',
  '@react-three/postprocessing',
]

// SwiftShader is three times slower, so it runs only the files that depend most on the driver.
const ON_BOTH_DRIVERS = process.env.ALL_ON_BOTH
  ? BROWSER_TESTS
  : 'test/**/{ashikhmin,badPixels,depth,mask,operators,property}.test.ts'

// `npm run test:quick` runs these from the source, beside the unit tests: pixel tests of every stage and host.
const QUICK = [
  'test/display/{bypass,gameCurve,look}.test.ts',
  'test/hosts/{conversions,depth,existingGame,react}.test.{ts,tsx}',
  'test/masks/*.test.ts',
  'test/metering/{adaptation,metering,sceneStatistics}.test.ts',
  'test/operators/{ashikhmin,operators}.test.ts',
  'test/perception/perception.test.ts',
  'test/pipeline/badPixels.test.ts',
]

// Frames are small and shaders many, so llvmpipe spends a quarter of the time optimising machine code,
// and a tenth waking its threads.
const env = process.env.ALL_ON_BOTH
  ? process.env
  : { ...process.env, GALLIVM_PERF: 'nopt', LP_NUM_THREADS: '0' }

// The browser tests run on what ships. FROM_SOURCE=1 spares a build while working.
const entries = (folder, extension) =>
  ['index', 'pass', 'react', 'webgpu', 'inspector'].map((entry) => ({
    find: new RegExp(`^selective-tone-mapping${entry === 'index' ? '' : `/${entry}`}$`),
    replacement: resolve(folder, `${entry}.${entry === 'react' && extension === 'ts' ? 'tsx' : extension}`),
  }))

/** `import … from 'sample:<page>/<heading>'` runs the JSX under a heading of the manual. */
const samples = {
  name: 'samples',
  resolveId: (id) =>
    id.startsWith('sample:') ? resolve('docs', `${id.slice(7).replaceAll(' ', '_')}.tsx`) : null,
  load(id) {
    const [, page, heading] = id.match(/\/docs\/([\w-]+)\/(\w+)\.tsx$/) ?? []
    if (!page) return null
    const section = readFileSync(`docs/${page}.md`, 'utf8').split(`## ${heading.replaceAll('_', ' ')}\n`)[1]
    return section.match(/```tsx\n([^]*?)```/)[1]
  },
}

const inBrowser = (driver, isQuick) => ({
  plugins: [samples, glslModules()],
  resolve: { alias: isQuick || process.env.FROM_SOURCE ? entries('src', 'ts') : entries('dist', 'js') },
  optimizeDeps: {
    entries: [BROWSER_TESTS, `!${NODE_TESTS}`, '!test/end-to-end/**'],
    exclude: [
      'sample:existing-game/With React',
      'sample:lux/Bloom with React',
      'sample:lux/Zones with React',
    ],
    include: BROWSER_DEPENDENCIES,
  },
  test: {
    name: `${driver} browser`,
    include: isQuick ? QUICK : [driver === 'swiftshader' ? ON_BOTH_DRIVERS : BROWSER_TESTS],
    exclude: [NODE_TESTS, 'test/end-to-end/**', ...(driver === 'swiftshader' ? ['**/webgpu/**'] : [])],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 300_000,
    maxWorkers: 1,
    // The two drivers run side by side.
    sequence: { groupOrder: 1 },
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: playwright({
        launchOptions: { executablePath: findChromium(), args: flagsFor(driver), env },
      }),
      instances: [{ browser: 'chromium', name: driver }],
    },
  },
})

const endToEnd = (name) => ({
  extends: 'demo/vite.config.mjs',
  test: {
    name,
    include: [`test/end-to-end/${name}.test.ts`],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 1,
    sequence: { groupOrder: 1 },
  },
})

/** The package's tests mostly wait for npm, so they run beside both drivers. The demo's heavy frames come after them. */
class DemoLast extends BaseSequencer {
  async sort(files) {
    const isDemo = (file) => Number(file.project.name === 'demo')
    return (await super.sort(files)).sort((a, b) => isDemo(a) - isDemo(b))
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    sequence: { sequencer: DemoLast },
    projects: [
      {
        extends: 'demo/vite.config.mjs',
        test: { name: 'unit', include: [NODE_TESTS], testTimeout: 60_000 },
      },
      ...Object.keys(DRIVERS).map((driver) => inBrowser(driver, mode === 'quick')),
      endToEnd('package'),
      endToEnd('demo'),
    ],
  },
}))
