import { playwright } from '@vitest/browser-playwright'
import { defineConfig } from 'vitest/config'
import { DRIVERS, findChromium, flagsFor } from './tools/chromium.mjs'

const NODE_TESTS = 'test/**/*.node.test.ts'
const BROWSER_TESTS = 'test/**/*.test.{ts,tsx}'

// Listed so that Vite does not find them midway and reload the page under a running test.
const BROWSER_DEPENDENCIES = [
  'three',
  'three/webgpu',
  'postprocessing',
  'fast-check',
  'react',
  'react/jsx-dev-runtime',
  'react-dom/client',
  '@react-three/fiber',
  '@react-three/postprocessing',
]

// SwiftShader is three times slower, so it skips the files that depend least on the driver.
const ON_ONE_DRIVER = process.env.ALL_ON_BOTH
  ? []
  : ['**/{adaptation,crossBilateral,edges,hosts,lifetime,look,metering,react,sceneStatistics}.test.*']

const inBrowser = (driver) => ({
  optimizeDeps: {
    entries: [BROWSER_TESTS, `!${NODE_TESTS}`, '!test/end-to-end/**'],
    include: BROWSER_DEPENDENCIES,
  },
  test: {
    name: `${driver} browser`,
    include: [BROWSER_TESTS],
    exclude: [NODE_TESTS, 'test/end-to-end/**', ...(driver === 'swiftshader' ? ON_ONE_DRIVER : [])],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    maxWorkers: 1,
    // The two drivers run side by side.
    sequence: { groupOrder: 1 },
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: playwright({ launchOptions: { executablePath: findChromium(), args: flagsFor(driver) } }),
      instances: [{ browser: 'chromium', name: driver }],
    },
  },
})

export default defineConfig({
  test: {
    projects: [
      {
        extends: 'demo/vite.config.mjs',
        test: { name: 'unit', include: [NODE_TESTS], testTimeout: 60_000 },
      },
      ...Object.keys(DRIVERS).map(inBrowser),
      {
        extends: 'demo/vite.config.mjs',
        test: {
          name: 'end-to-end',
          include: ['test/end-to-end/*.test.ts'],
          testTimeout: 240_000,
          hookTimeout: 300_000,
          fileParallelism: false,
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
})
