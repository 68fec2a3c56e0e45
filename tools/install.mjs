// Installs what a fresh clone lacks: the npm packages and, with --browser, Chromium and Mesa.
import { execSync, spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { installWithApt } from './apt.mjs'
import { findChromium, findOnPath } from './chromium.mjs'

const MESA = ['libgl1-mesa-dri', 'libegl1', 'libgles2']
const run = (command) => execSync(command, { stdio: 'inherit' })

function installPackages() {
  const installed = 'node_modules/.package-lock.json'
  if (!existsSync(installed) || statSync(installed).mtimeMs < statSync('package-lock.json').mtimeMs - 1000)
    // No script is needed, and this package's own would build it twice.
    run('npm ci --ignore-scripts')
}

async function installBrowser() {
  if (findOnPath(['apt-get'])) {
    const missing = MESA.filter((name) => spawnSync('dpkg', ['-s', name]).status !== 0)
    // Ubuntu's chromium package is only a pointer to a snap.
    const isDebian = spawnSync('grep', ['-qx', 'ID=debian', '/etc/os-release']).status === 0
    if (isDebian && !findChromium()) missing.push('chromium')
    if (missing.length > 0) await installWithApt(missing)
  }
  if (!findChromium()) run('npx playwright install --with-deps chromium')
}

installPackages()
if (process.argv.includes('--browser'))
  await installBrowser().catch(({ message }) => {
    console.error(message)
    process.exit(1)
  })
