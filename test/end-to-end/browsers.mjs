// Draws the end-to-end app in other browsers, and compares their pictures with Chromium's: browsers.mjs [firefox] [webkit]
import { spawn } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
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

/** Debian keeps it off the PATH, under its architecture's folder. */
function findMiniBrowser() {
  const folders = existsSync('/usr/lib') ? readdirSync('/usr/lib') : []
  const paths = ['webkit2gtk-4.1', 'webkitgtk-6.0', 'webkit2gtk-4.0'].flatMap((version) =>
    folders.map((folder) => join('/usr/lib', folder, version, 'MiniBrowser')),
  )
  return findOnPath(['MiniBrowser']) ?? paths.find(existsSync)
}

const BROWSERS = {
  firefox: {
    path: findOnPath(['firefox-esr', 'firefox']),
    debian: 'firefox-esr',
    prepare(profile) {
      const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`)
      writeFileSync(join(profile, 'user.js'), lines.join(''))
      return ['--no-remote', '--profile', profile]
    },
  },
  webkit: { path: findMiniBrowser(), debian: 'webkit2gtk-driver', prepare: () => [] },
}

function stop(message) {
  console.error(message)
  process.exit(1)
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BROWSERS)
const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY
for (const name of names) {
  if (!(name in BROWSERS))
    stop(`There is no browser ${name}. Choose from ${Object.keys(BROWSERS).join(', ')}.`)
  if (!BROWSERS[name].path || (needsDisplay && !findOnPath(['xvfb-run'])))
    stop(
      `This needs ${name}, and a display or xvfb-run. On Debian: apt-get install ${BROWSERS[name].debian} xvfb xauth`,
    )
}

let deliver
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
const profile = mkdtempSync(join(tmpdir(), 'browsers-'))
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

/** The app's pictures, or what went wrong. */
async function picturesIn({ path, prepare }) {
  const reported = new Promise((resolve) => (deliver = resolve))
  const [command, ...args] = [...(needsDisplay ? ['xvfb-run', '-a'] : []), path, ...prepare(profile)]
  const child = spawn(command, [...args, `${server.url}/?report`], { detached: true, stdio: 'ignore' })
  const timer = setTimeout(() => deliver('sent no pictures in two minutes.'), 120_000)
  const pictures = await reported
  clearTimeout(timer)
  if (child.exitCode === null) process.kill(-child.pid)
  return pictures
}

let failed = false
for (const browser of names) {
  const pictures = await picturesIn(BROWSERS[browser])
  if (typeof pictures === 'string') {
    console.error(`${browser}: ${pictures}`)
    failed = true
    continue
  }
  for (const [name, { data, error }] of Object.entries(pictures)) {
    const off = data.filter((level, i) => Math.abs(level - expected[name].data[i]) > 3).length / data.length
    console.log(
      `${browser}, ${name}: GL error ${error}, ${(100 * off).toFixed(2)}% of values over 3 levels from Chromium's`,
    )
    failed ||= error !== 0 || off >= 0.002
  }
}
await server.close()
rmSync(profile, { recursive: true, force: true, maxRetries: 9 })
process.exit(Number(failed))
