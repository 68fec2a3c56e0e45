// Draws the end-to-end app in Firefox and in Chromium, and compares the pictures. Needs firefox-esr, and xvfb where there is no display.
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { json } from 'node:stream/consumers'
import { findOnPath, launch } from '../../tools/chromium.mjs'
import { serve } from '../../tools/serve.mjs'

const PREFERENCES = {
  'webgl.force-enabled': true,
  'browser.aboutwelcome.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
}
const REPORT = `addEventListener('load', async () => {
  const result = await Promise.resolve(window.pictures).catch(String)
  if (location.search) fetch('/report', { method: 'POST', body: JSON.stringify(result ?? 'The app did not start.') })
})`

const firefox = findOnPath(['firefox-esr', 'firefox'])
const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY
if (!firefox || (needsDisplay && !findOnPath(['xvfb-run']))) {
  console.error(
    'This needs Firefox on the PATH, and a display or xvfb-run. On Debian: apt-get install firefox-esr xvfb',
  )
  process.exit(1)
}

let deliver
const reported = new Promise((resolve) => (deliver = resolve))
const reporting = {
  name: 'reporting',
  transformIndexHtml: () => [{ tag: 'script', children: REPORT }],
  configureServer: ({ middlewares }) =>
    void middlewares.use('/report', (request, response) =>
      json(request)
        .then(deliver)
        .then(() => response.end()),
    ),
}
const profile = mkdtempSync(join(tmpdir(), 'firefox-smoke-'))
const server = await serve('test/end-to-end/app', {
  configFile: resolve('demo/vite.config.mjs'),
  cacheDir: join(profile, 'vite'),
  plugins: [reporting],
})

const chromium = await launch()
const page = await chromium.newPage()
await page.goto(server.url)
const expected = await page.evaluate(() => window.pictures)
await chromium.close()

writeFileSync(
  join(profile, 'user.js'),
  Object.entries(PREFERENCES)
    .map(([name, value]) => `user_pref("${name}", ${value});\n`)
    .join(''),
)
const [command, ...args] = [
  ...(needsDisplay ? ['xvfb-run', '-a'] : []),
  firefox,
  '--no-remote',
  '--profile',
  profile,
  `${server.url}/?report`,
]
const child = spawn(command, args, { detached: true, stdio: 'ignore' })
setTimeout(() => deliver('Firefox sent no pictures in two minutes.'), 120_000)
const pictures = await reported
process.kill(-child.pid)
await server.close()
rmSync(profile, { recursive: true, force: true, maxRetries: 9 })

let passed = typeof pictures === 'object'
if (!passed) console.error(pictures)
for (const [name, { data, error }] of Object.entries(passed ? pictures : {})) {
  const off = data.filter((level, i) => Math.abs(level - expected[name].data[i]) > 3).length / data.length
  console.log(
    `${name}: GL error ${error}, ${(100 * off).toFixed(2)}% of values over 3 levels from Chromium's`,
  )
  passed &&= error === 0 && off < 0.002
}
process.exit(passed ? 0 : 1)
