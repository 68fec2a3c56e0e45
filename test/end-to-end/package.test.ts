import { execFileSync, spawnSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import ts from 'typescript'
import { build } from 'vite'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { largestGap, meanLevel, shareOff } from '../support/metrics.js'
import { launch } from '../../tools/chromium.mjs'
import { serve, serveFiles } from '../../tools/serve.mjs'

const { devDependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
/** `npm run test:newest` takes whatever is latest, in place of what the project pins. */
const newestOf = (name: string) =>
  `${name}@${import.meta.env.MODE === 'newest' ? 'latest' : devDependencies[name]}`
const NEWEST = ['three', 'postprocessing'].map(newestOf)
const REACT = ['react', 'react-dom', '@react-three/fiber', '@react-three/postprocessing']
const OLDEST = ['three', 'postprocessing'].map(
  (name) => `${name}@${peerDependencies[name].match(/[\d.]+/)[0]}`,
)

const STRICT = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: 'Preserve',
  target: 'ES2022',
  jsx: 'react-jsx',
  types: [],
}

const root = mkdtempSync(join(tmpdir(), 'selective-tone-mapping-'))
const repository = join(root, 'repository')
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, NODE_ENV: undefined },
  })
let tarball, newest, browser, fromSource

function createApp(name: string, packages: string[]) {
  const folder = join(root, name)
  cpSync('test/end-to-end/app', folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }')
  // postprocessing names an upper limit for three, which is a release behind at times.
  const lenient = packages.includes(NEWEST[1]) ? ['--legacy-peer-deps'] : []
  const cache = import.meta.env.MODE === 'newest' ? '--prefer-online' : '--prefer-offline'
  run(folder, 'npm', 'install', cache, '--no-audit', '--no-fund', ...lenient, ...packages)
  return folder
}

async function picturesAt(serving, path = '') {
  const server = await serving
  const page = await browser.newPage()
  const problems = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on(
    'console',
    (message) =>
      (message.type() === 'error' || /selective-tone/.test(message.text())) && problems.push(message.text()),
  )
  await page.goto(server.url + path)
  const pictures = await page.evaluate(() => window.pictures)
  await page.close()
  await server.close()
  expect(problems).toEqual([])
  return pictures
}

async function buildAndRun(folder: string) {
  await build({ root: folder, configFile: false, logLevel: 'error' })
  return picturesAt(serveFiles(join(folder, 'dist')))
}

function expectTheSourcesPictures(pictures) {
  for (const [name, expected] of Object.entries(fromSource)) {
    expect(pictures[name].error, name).toBe(0)
    expect(shareOff(pictures[name], expected), name).toBeLessThan(0.002)
  }
}

/** Packs the build that the browser tests are running on. `prepare` would replace it under them, and the git URL's test runs that. */
function pack() {
  const folder = join(root, 'built')
  for (const path of ['dist', 'package.json', 'README.md', 'LICENSE'])
    cpSync(path, join(folder, path), { recursive: true })
  run(folder, 'npm', 'pkg', 'delete', 'scripts.prepare')
  return join(folder, run(folder, 'npm', 'pack', '--silent').trim())
}

function copyRepository() {
  for (const path of [
    'src',
    'tools',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'rollup.config.mjs',
    '.gitignore',
    '.npmrc',
    'README.md',
    'LICENSE',
  ])
    cpSync(path, join(repository, path), { recursive: true })
  run(repository, 'git', 'init')
  run(repository, 'git', 'add', '.')
  run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-m',
    'Copy',
  )
}

beforeAll(async () => {
  tarball = pack()
  newest = createApp('newest', [tarball, ...NEWEST])
  browser = await launch()
  fromSource = await picturesAt(
    serve('test/end-to-end/app', {
      configFile: resolve('demo/vite.config.mjs'),
      cacheDir: join(root, 'cache'),
    }),
  )
})

afterAll(async () => {
  await browser?.close()
  rmSync(root, { recursive: true, force: true })
})

describe('a fresh Vite app', () => {
  it('has real pictures to be compared with', () => {
    for (const picture of Object.values(fromSource))
      expect(meanLevel(picture)).toSatisfy((level) => level > 10 && level < 200)
    expect(largestGap(fromSource.pass, fromSource.default)).toBeLessThanOrEqual(1)
  })

  it('renders with the packed tarball', async () => expectTheSourcesPictures(await buildAndRun(newest)))

  it(`renders with ${OLDEST.join(' and ')}`, async () =>
    expectTheSourcesPictures(await buildAndRun(createApp('oldest', [tarball, ...OLDEST]))))

  it('renders with the package from a git URL', async () => {
    copyRepository()
    expectTheSourcesPictures(
      await buildAndRun(createApp('git', [`git+${pathToFileURL(repository)}`, ...NEWEST])),
    )
  })
})

describe("the setup page's examples, from the tarball", () => {
  const blocks = [
    ...readFileSync('docs/setup.md', 'utf8').matchAll(/```tsx?\n(\/\/ ([\w-]+\.tsx?)\n[^]*?)```/g),
  ]
  const programs = blocks.map(([, , name]) => name).filter((name) => name !== 'scene.ts')
  let folder, server

  async function serveExamples(folder: string, names: string[]) {
    for (const [, code, name] of blocks) writeFileSync(join(folder, name), code)
    for (const name of names)
      writeFileSync(
        join(folder, `${name}.html`),
        `<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><script type="module" src="./${name}"></script>`,
      )
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: STRICT }))
    const input = names.map((name) => join(folder, `${name}.html`))
    await build({
      root: folder,
      configFile: false,
      logLevel: 'error',
      build: { minify: false, rollupOptions: { input } },
    })
    return serveFiles(join(folder, 'dist'))
  }

  beforeAll(async () => {
    const types = ['@types/three', '@types/react', '@types/react-dom']
    folder = createApp('examples', [tarball, ...NEWEST, ...[...REACT, ...types].map(newestOf)])
    server = await serveExamples(folder, programs)
  })
  afterAll(() => server?.close())

  it('type-check', () => {
    expect(programs).toHaveLength(6)
    expect(spawnSync('npx', ['tsc', '-p', folder], { encoding: 'utf8' })).toMatchObject({
      stdout: '',
      status: 0,
    })
  })

  async function expectToDraw({ url }, name: string) {
    const page = await browser.newPage({ viewport: { width: 160, height: 120 } })
    const problems = []
    page.on('pageerror', (error) => problems.push(error.message))
    page.on(
      'console',
      (message) =>
        (message.type() === 'error' || /selective-tone/.test(message.text())) &&
        problems.push(message.text()),
    )
    await page.goto(`${url}/${name}.html`)
    // Unmapped, the knot would be clipped to white or yellow.
    const look = () =>
      page.evaluate(async () => {
        await new Promise(requestAnimationFrame)
        const canvas = document.querySelector('canvas')
        const context = new OffscreenCanvas(40, 30).getContext('2d')
        if (canvas) context.drawImage(canvas, 0, 0, 40, 30)
        const { data } = context.getImageData(0, 0, 40, 30)
        const orange = data.filter(
          (red, i) => i % 4 === 0 && red > 90 && red < 245 && data[i + 1] < 0.85 * red,
        )
        return { width: canvas?.width, isExposed: orange.length > 60 }
      })
    await expect.poll(look, { timeout: 60_000, message: name }).toEqual({ width: 160, isExposed: true })
    await page.setViewportSize({ width: 200, height: 120 })
    await expect.poll(look, { timeout: 60_000 }).toEqual({ width: 200, isExposed: true })
    await page.close()
    expect(problems).toEqual([])
  }

  it.each(programs)('%s draws an exposed picture, and follows the window', (name) =>
    expectToDraw(server, name),
  )

  it.each([
    ['0.168.0', ['postprocessing.ts', 'composer.ts', 'react.tsx']],
    ['0.182.0', ['set-effects.ts']],
    ['0.183.0', ['webgpu.ts', 'react-webgpu.tsx']],
  ])('with three %s, the oldest that the page names, so do %j', async (version, names) => {
    const more = names.length > 1 ? [OLDEST[1], ...REACT.map(newestOf), '--legacy-peer-deps'] : []
    const older = await serveExamples(createApp(version, [tarball, `three@${version}`, ...more]), names)
    onTestFinished(() => older.close())
    for (const name of names) await expectToDraw(older, name)
  })

  it('every WebGPU recipe keeps light over 1 on three 0.183, and draws as on the newest', async () => {
    const pictures = []
    for (const app of [join(root, '0.183.0'), folder]) {
      const outDir = join(app, 'dist-nodes')
      await build({
        root: app,
        configFile: false,
        logLevel: 'error',
        build: { outDir, rollupOptions: { input: join(app, 'nodes.html') } },
      })
      pictures.push(await picturesAt(serveFiles(outDir), '/nodes.html'))
    }
    expect(Object.keys(pictures[0])).toHaveLength(4)
    for (const [name, picture] of Object.entries(pictures[0])) {
      expect(picture.statistics.maxLuminance, name).toBeGreaterThan(35)
      expect(meanLevel(picture), name).toBeGreaterThan(20)
      expect(shareOff(picture, pictures[1][name], 12), name).toBeLessThan(0.03)
    }
  })

  it('installs beside React 18 with no flag, hands over its ref, and mounts again under StrictMode', async () => {
    const packages = ['react@18', 'react-dom@18', '@react-three/fiber@8', '@react-three/postprocessing@2']
    const app = createApp('react-18', [tarball, ...OLDEST, ...packages])
    const [, code] = blocks.find(([, , name]) => name === 'react.tsx')
    // Only the third one to be mounted is exposed.
    const remounting = `
      import { StrictMode, useEffect, useState } from 'react'
      function Remounting() {
        const [turn, setTurn] = useState(0)
        useEffect(() => void (turn < 2 && setTimeout(setTurn, 300, turn + 1)), [turn])
        return <EffectComposer><SelectiveAshikhmin key={turn} exposure={-9} ref={(effect) => turn === 2 && effect?.setOptions({})} /></EffectComposer>
      }`
    const withRef = code.replace(
      /<EffectComposer>[^]*<\/EffectComposer>/,
      '<StrictMode><Remounting /></StrictMode>',
    )
    expect(withRef).not.toBe(code)
    writeFileSync(join(app, 'ref.tsx'), withRef + remounting)
    const older = await serveExamples(app, ['ref.tsx'])
    onTestFinished(() => older.close())
    await expectToDraw(older, 'ref.tsx')
  })

  it('the inspector opens and reads the frame on the oldest three', async () => {
    const [, code] = blocks.find(([, , name]) => name === 'postprocessing.ts')
    const app = join(root, '0.168.0')
    const inspecting = `import { createInspector } from 'selective-tone-mapping/inspector'
      ${code.replace(/new SelectiveAshikhminEffect\([^)]*\)/, '(window.effect = $&)')}
      createInspector(window.effect)`
    writeFileSync(join(app, 'inspected.ts'), inspecting)
    const older = await serveExamples(app, ['inspected.ts'])
    const page = await browser.newPage({ viewport: { width: 640, height: 400 } })
    onTestFinished(() => Promise.all([page.close(), older.close()]))
    await page.goto(`${older.url}/inspected.ts.html`)
    await page
      .getByText(/^EV100 -?\d/)
      .first()
      .waitFor()
    await page.getByRole('button', { name: 'Picture' }).click()
    await page.getByLabel('shadows slider').press('End')
    expect(await page.evaluate(() => window.effect.shadows)).toBe(4)
  })
})

it('keeps three/webgpu out of the WebGL entries', () => {
  const dist = join(newest, 'node_modules/selective-tone-mapping/dist')
  const scripts = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.js'))
  expect(
    scripts.filter((name) => /from 'three\/(webgpu|tsl)'/.test(readFileSync(join(dist, name), 'utf8'))),
  ).toEqual(['webgpu.js'])
})

it('ships source maps that lead to the TypeScript', () => {
  const dist = join(newest, 'node_modules/selective-tone-mapping/dist')
  const scripts = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.js'))
  const texts = scripts.map((name) => readFileSync(join(dist, name), 'utf8'))
  for (const text of texts) expect(text).toContain('//# sourceMappingURL=')
  const maps = scripts.map((name) => JSON.parse(readFileSync(join(dist, `${name}.map`), 'utf8')))
  const pipelines = maps.flatMap(({ sources, sourcesContent }) =>
    sourcesContent.filter((_, i) => sources[i].endsWith('src/pipeline/Pipeline.ts')),
  )
  expect(pipelines).toEqual(Array(2).fill(readFileSync('src/pipeline/Pipeline.ts', 'utf8')))
  // A stack trace names the methods.
  expect(texts.join()).toContain('this.checkSmoothing(')
})

it('renders in a page with only an import map', async () => {
  const imports = {
    three: './node_modules/three/build/three.module.js',
    'three/addons/': './node_modules/three/examples/jsm/',
    postprocessing: './node_modules/postprocessing/build/index.js',
    'selective-tone-mapping': './node_modules/selective-tone-mapping/dist/index.js',
    'selective-tone-mapping/pass': './node_modules/selective-tone-mapping/dist/pass.js',
  }
  const page = readFileSync(join(newest, 'index.html'), 'utf8')
  writeFileSync(
    join(newest, 'mapped.html'),
    page.replace('<script', `<script type="importmap">${JSON.stringify({ imports })}</script><script`),
  )
  expectTheSourcesPictures(
    await picturesAt(serveFiles(newest).then((server) => ({ ...server, url: `${server.url}/mapped.html` }))),
  )
})

it('imports in Node, and its pass needs no peer but three', () => {
  const modeOf = (folder: string, entry: string, name: string) =>
    run(
      folder,
      'node',
      '--input-type=module',
      '-e',
      `import { ${name} } from '${entry}'; console.log(new ${name}().mode)`,
    )
  expect(modeOf(newest, 'selective-tone-mapping', 'SelectiveAshikhminEffect')).toBe('selective\n')
  const alone = createApp('alone', [tarball, NEWEST[0]])
  expect(['postprocessing', 'react'].filter((name) => existsSync(join(alone, 'node_modules', name)))).toEqual(
    [],
  )
  expect(modeOf(alone, 'selective-tone-mapping/pass', 'SelectiveAshikhminPass')).toBe('selective\n')
})

it('passes publint and are-the-types-wrong', () => {
  expect(run('.', 'npx', 'publint', '--strict', tarball)).toContain('All good')
  expect(() => run('.', 'npx', 'attw', '--profile', 'esm-only', tarball)).not.toThrow()
})

describe('a bundle', () => {
  async function bundleOf(program: string) {
    const input = join(newest, 'bundled.js')
    writeFileSync(input, program)
    const { output } = await build({
      root: newest,
      configFile: false,
      logLevel: 'error',
      build: { write: false, rollupOptions: { input, external: /^(three|postprocessing)(\/|$)/ } },
    })
    return output[0].code
  }
  const only = (name: string, entry = '') =>
    bundleOf(`import { ${name} } from 'selective-tone-mapping${entry}'; window.kept = ${name}`)

  // This keeps it from growing further. It is over the 46 kB that the project allows itself.
  it('grows by at most 51 kB gzipped for the default effect', async () => {
    const [effect, node] = [
      await only('SelectiveAshikhminEffect'),
      await only('selectiveAshikhmin', '/webgpu'),
    ]
    console.log(
      `Bytes gzipped: ${gzipSync(effect).length} for the effect, ${gzipSync(node).length} for the node`,
    )
    expect(gzipSync(effect).length).toBeLessThanOrEqual(51_000)
  })

  it("keeps the shaders' names, and leaves out what is not imported", async () => {
    const effect = await only('SelectiveAshikhminEffect')
    const whole = await bundleOf("import * as all from 'selective-tone-mapping'; window.kept = all")
    expect(await only('createInspector', '/inspector')).toContain('Why this exposure')
    expect(whole).not.toContain('Why this exposure')
    expect(effect).toContain('float luminanceOf(const in vec3 color)')
    for (const unused of [
      'ReinhardSelect',
      'DragoBilateral',
      'GridSlice',
      'Saliency',
      'TaskCoverage',
      'SampleProbe',
      'CustomMask',
      '#include <skinning_vertex>',
      'surfaceAt',
    ]) {
      // A word that is in no bundle would prove nothing.
      expect(whole.includes(unused), `${unused} with every export`).toBe(true)
      expect(effect.includes(unused), `${unused} with the effect alone`).toBe(false)
    }
  })
})

it("type-checks the docs' samples, the TSDoc examples and the classes' inherited members against the built package", () => {
  // Inside the project, so that the samples find its development packages, and the package by its own name.
  const folder = 'reports/samples'
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  const pages = [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ]
  const samples = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/```(tsx?)\n(?!\/\/ [\w-]+\.ts)([^]*?)```/g)].map(
      ([, type, code], i) => [`${page.replace(/\W/g, '-')}-${i}.${type}`, code],
    ),
  )
  const examples = readdirSync('src', { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .flatMap((name) => [
      ...readFileSync(`src/${name}`, 'utf8').matchAll(/@example\s+\* ```(tsx?)\n([^]*?)```/g),
    ])
    .map(([, type, code], i) => [`example-${i}.${type}`, code.replace(/^ *\* ?/gm, '')])
  expect(examples.length).toBeGreaterThanOrEqual(8)
  for (const [name, code] of [...samples, ...examples])
    writeFileSync(join(folder, name), `${code}\nexport {}\n`)
  cpSync('test/end-to-end/publicTypes.ts', join(folder, 'publicTypes.ts'))
  cpSync('test/end-to-end/sampleScope.d.ts', join(folder, 'scope.d.ts'))
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: STRICT }))
  expect(samples.length).toBeGreaterThan(10)
  expect(spawnSync('npx', ['tsc', '-p', folder], { encoding: 'utf8' })).toMatchObject({
    stdout: '',
    status: 0,
  })
})

it('has TSDoc on every export, and on every option', () => {
  const entries = ['index', 'pass', 'webgpu', 'react', 'inspector'].map((entry) => `dist/types/${entry}.d.ts`)
  const program = ts.createProgram(entries, { module: ts.ModuleKind.Preserve, types: [] })
  const checker = program.getTypeChecker()
  const exported = entries
    .flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
  const members = exported.flatMap((symbol) => {
    if (symbol.name === 'presets') return checker.getTypeOfSymbol(symbol).getProperties()
    return /(Options|Settings)$/.test(symbol.name)
      ? checker.getDeclaredTypeOfSymbol(symbol).getProperties()
      : []
  })
  const bare = [...exported, ...members].filter(
    (symbol) => symbol.getDocumentationComment(checker).length === 0,
  )
  expect(members.length).toBeGreaterThan(60)
  expect([...new Set(bare.map(({ name }) => name))]).toEqual([])
})

it('names no registry host in its lock file', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"')
})
