import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vite'
import { glslModules } from '../tools/glslModules.mjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  base: './',
  plugins: [glslModules()],
  // The demo imports the package by name, as a game would, and gets its source.
  resolve: {
    alias: [
      { find: /^selective-tone-mapping$/, replacement: here('../src/index.ts') },
      { find: 'selective-tone-mapping/webgpu', replacement: here('../src/webgpu.ts') },
      { find: 'selective-tone-mapping/inspector', replacement: here('../src/inspector.ts') },
      { find: 'selective-tone-mapping/pass', replacement: here('../src/pass.ts') },
    ],
  },
  build: {
    chunkSizeWarningLimit: 1500,
    rollupOptions: { input: [here('index.html'), here('manual/index.html')] },
  },
})
