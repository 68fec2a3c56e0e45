// Runs a report in Chromium on llvmpipe: node test/bench/run.mjs <report> [--only=a,b] [folders of .hdr and .exr files]
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { extname, join, parse, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { launch, WEBGPU_ON_LLVMPIPE } from '../../tools/chromium.mjs'
import { serve } from '../../tools/serve.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, driver: { type: 'string' } },
})
const [report, ...folders] = positionals

function stop(message) {
  console.error(message)
  process.exit(1)
}

const files = folders.flatMap((given) => {
  const folder = resolve(process.env.INIT_CWD ?? '.', given)
  if (!existsSync(folder)) stop(`${given} does not exist. Name a folder of .hdr or .exr images.`)
  const found = readdirSync(folder, { recursive: true }).filter((name) =>
    /^\.(hdr|exr)$/i.test(extname(name)),
  )
  if (found.length === 0) stop(`${given} holds no .hdr or .exr image. Name a folder that does.`)
  return found.sort().map((name) => join(folder, name))
})
if (files.length === 0 && !['speed', 'pictures'].includes(report))
  stop('Name a folder of .hdr or .exr images, as in: npm run quality -- photos')

const server = await serve('.', {
  configFile: 'demo/vite.config.mjs',
  optimizeDeps: { entries: ['test/bench/*.ts'] },
  cacheDir: 'node_modules/.vite-bench',
})
const browser = await launch(values.driver, values.driver ? [] : WEBGPU_ON_LLVMPIPE)
try {
  const page = await browser.newPage()
  page.on(
    'console',
    (message) =>
      ['warning', 'error'].includes(message.type()) &&
      !/stall due to ReadPixels/.test(message.text()) &&
      console.error(message.text()),
  )
  await page.route('**/given/*', (route) =>
    route.fulfill({ path: files[Number(route.request().url().split('/').pop())] }),
  )
  await page.exposeFunction('print', (text) => console.log(`${text}\n`))
  await page.exposeFunction('save', (name, dataUrl) => {
    const path = join(report === 'pictures' ? 'docs/pictures' : 'reports', name)
    mkdirSync(parse(path).dir, { recursive: true })
    writeFileSync(path, Buffer.from(dataUrl.split(',')[1], 'base64'))
  })
  await page.exposeFunction('photograph', async (name) => {
    await page.locator('#photographed').screenshot({ path: join('docs/pictures', name), quality: 88 })
  })
  await page.goto(`${server.url}/test/bench/index.html`)
  const input = {
    files: files.map((file) => `${parse(parse(file).dir).base}/${parse(file).base}`),
    only: values.only?.split(','),
  }
  await page.evaluate(
    `import('/test/bench/${report}.ts').then((module) => module.default(${JSON.stringify(input)}))`,
  )
} finally {
  await browser.close()
  await server.close()
}
