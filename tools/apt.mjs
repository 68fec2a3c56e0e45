import { spawnSync } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'

const TRIES = 4
/** apt-get waits this long for dpkg's lock. It does not wait for that of its lists, so each step is tried again. */
const LOCK_SECONDS = 60

/** Installs Debian packages, or throws an error that says how to do so by hand. */
export async function installWithApt(packages, pauseSeconds = 10) {
  const prefix = [...(process.getuid?.() === 0 ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive']
  const [command, ...args] = [...prefix, 'apt-get', '-qq', '-o', `DPkg::Lock::Timeout=${LOCK_SECONDS}`]
  const succeeds = (...step) => spawnSync(command, [...args, ...step], { stdio: 'inherit' }).status === 0
  console.log(`Installing ${packages.join(', ')} for the browser tests.`)
  for (let attempt = 1; attempt <= TRIES; attempt++) {
    if (attempt > 1) await sleep(1000 * pauseSeconds)
    // One broken source fails the update, and the others may still have the packages.
    succeeds('update')
    if (succeeds('install', '-y', '--no-install-recommends', ...packages)) return
  }
  throw new Error(
    `apt-get failed ${TRIES} times. Install these by hand, then run this again:\n  sudo apt-get install ${packages.join(' ')}`,
  )
}
