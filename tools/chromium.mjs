import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const QUIET = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // On a busy machine a software driver can compile for longer than the watchdog allows, and every context is then lost.
  '--disable-gpu-watchdog',
]

/** Two software drivers that disagree on early-Z, rounding and NaN. Only llvmpipe has real early-Z. Beside it, WebGPU runs on SwiftShader. */
export const DRIVERS = {
  llvmpipe: [
    '--use-gl=angle',
    '--use-angle=gl-egl',
    '--enable-gpu',
    '--ignore-gpu-blocklist',
    '--enable-unsafe-webgpu',
    // For the tests of what is collected.
    '--js-flags=--expose-gc',
    ...QUIET,
  ],
  swiftshader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', ...QUIET],
}

/** llvmpipe is Mesa's. Elsewhere than Linux, the machine's own GPU takes its place. */
export function flagsFor(driver) {
  return driver === 'llvmpipe' && process.platform !== 'linux' ? ['--enable-gpu', ...QUIET] : DRIVERS[driver]
}

export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

/** `CHROMIUM_PATH`, or one on the PATH. Undefined leaves the choice to Playwright. */
export function findChromium() {
  const setting = process.env.CHROMIUM_PATH
  if (setting && !existsSync(setting))
    throw new Error(`CHROMIUM_PATH is ${setting}, which does not exist. Correct or unset it.`)
  return setting || findOnPath(['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'])
}

/** WebGPU in compatibility mode on llvmpipe, for timing. */
export const WEBGPU_ON_LLVMPIPE = ['--use-webgpu-adapter=opengles']

export async function launch(driver = 'llvmpipe', moreFlags = []) {
  const { chromium } = await import('playwright')
  return chromium.launch({ executablePath: findChromium(), args: [...flagsFor(driver), ...moreFlags] })
}
