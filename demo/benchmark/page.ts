import { WebGLRenderer } from 'three'
import { messageOf } from '../messageOf.js'
import { copyText, element, showMessage } from '../ui/dom.js'
import { CONTENDERS, OPERATOR_CONTENDERS } from './contenders.js'
import { race } from './race.js'
import { loadScenes } from './scenes.js'
import { table } from './table.js'
import { createTimer, driverOf, isSoftware } from './timers.js'

async function runBenchmark(renderer: WebGLRenderer, onProgress: (share: number) => void): Promise<string> {
  const contenders = { ...CONTENDERS, ...OPERATOR_CONTENDERS }
  const scenes = Object.entries(await loadScenes())
  const frames = isSoftware(renderer) ? 3 : 61
  const results: Record<string, number>[] = []
  for (const [index, [, create]] of scenes.entries()) {
    results.push(
      await race(renderer, create(renderer), contenders, frames, (share) =>
        onProgress((index + share) / scenes.length),
      ),
    )
  }
  const rows = Object.keys(contenders).map((name) => [
    name,
    ...results.flatMap((times) => [times[name].toFixed(2), (times[name] / times.AgX).toFixed(2)]),
  ])
  const heads = ['', ...scenes.flatMap(([name]) => [`${name}, ms`, '÷ AgX'])]
  return `Driver: ${driverOf(renderer)}\nMethod: ${createTimer(renderer).method}; median of ${frames} frames at 1280×720\n\n${table([heads, ...rows])}\n`
}

export function connectBenchmark(): void {
  const [run, copy] = [element<HTMLButtonElement>('run'), element<HTMLButtonElement>('copy-table')]
  const bar = element<HTMLProgressElement>('race-progress')
  const results = element('results')

  run.onclick = async () => {
    const renderer = new WebGLRenderer({ depth: false, powerPreference: 'high-performance' })
    renderer.setSize(1280, 720, false)
    run.disabled = true
    bar.hidden = false
    bar.value = 0
    try {
      results.textContent = await runBenchmark(renderer, (share) => (bar.value = share))
      copy.disabled = false
      copy.textContent = 'Copy the table'
    } catch (error) {
      showMessage(`The benchmark stopped. ${messageOf(error)}`)
    }
    run.disabled = false
    bar.hidden = true
    renderer.dispose()
    renderer.forceContextLoss()
  }
  copy.onclick = async () => {
    if (await copyText(results.textContent ?? '')) copy.textContent = 'Copied'
    else showMessage('The browser refused the clipboard. Select the table and copy it.')
  }
}
