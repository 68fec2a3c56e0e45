import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { installWithApt } from '../../tools/apt.mjs'

/** Puts an apt-get on the PATH that fails its first calls. Returns a function that lists them all. */
function busyApt(failures: number) {
  const folder = mkdtempSync(join(tmpdir(), 'apt-'))
  const log = join(folder, 'log')
  const script = (name, text) => writeFileSync(join(folder, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 })
  script('apt-get', `echo "$@" >> "${log}"; [ $(wc -l < "${log}") -gt ${failures} ]`)
  script('sudo', 'exec "$@"')
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH)
  onTestFinished(() => {
    vi.unstubAllEnvs()
    rmSync(folder, { recursive: true })
  })
  return () => readFileSync(log, 'utf8').trim().split('\n')
}

describe.skipIf(process.platform === 'win32')('installing with apt', () => {
  it("waits for apt's lock, and tries again", async () => {
    const calls = busyApt(3)
    await installWithApt(['chromium'], 0)
    expect(calls()).toHaveLength(4)
    expect(calls().at(-1)).toMatch(/Lock::Timeout=\d+ install .*chromium/)
  })

  it('says what to install by hand if it cannot', async () => {
    busyApt(99)
    await expect(installWithApt(['chromium', 'libegl1'], 0)).rejects.toThrow(
      'apt-get install chromium libegl1',
    )
  })
})
