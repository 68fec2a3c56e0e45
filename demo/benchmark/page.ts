import { WebGLRenderer } from 'three'
import { messageOf } from '../messageOf.js'
import type { Store } from '../state/Store.js'
import { copyText, element, showMessage } from '../ui/dom.js'
import { chart } from './chart.js'
import { CONTENDERS, OPERATOR_CONTENDERS } from './contenders.js'
import { race, type Timing } from './race.js'
import { SCENES } from './scenes.js'
import { table } from './table.js'
import { createTimer, driverOf, isSoftware } from './timers.js'

type Results = [scene: string, timings: Record<string, Timing>][]

async function runBenchmark(
  renderer: WebGLRenderer,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<{ method: string; results: Results }> {
  const contenders = { ...CONTENDERS, ...OPERATOR_CONTENDERS }
  const scenes = Object.entries(SCENES)
  const rounds = isSoftware(renderer) ? 3 : 21
  const results: Results = []
  for (const [index, [name, create]] of scenes.entries()) {
    const report = (share: number): void => onProgress((index + share) / scenes.length)
    results.push([name, await race(renderer, create(renderer), contenders, rounds, report, signal)])
  }
  const { method, shortest } = createTimer(renderer)
  return {
    results,
    method: `Driver: ${driverOf(renderer)}\nMethod: ${method}; median and quartiles of ${rounds} batches of at least ${shortest.toFixed()} ms, at ${renderer.domElement.width}×${renderer.domElement.height}`,
  }
}

function conclusionOf(results: Results): string {
  const over = (rival: string): string =>
    (
      results.reduce((sum, [, times]) => sum + times.default.median / times[rival].median, 0) / results.length
    ).toFixed(2)
  return `On this device the default effect takes ${over('AgX')} times as long as AgX alone, and ${over('bloom + AgX')} times as long as bloom with AgX.`
}

function toMarkdown(results: Results): string {
  const rows = Object.keys(results[0][1]).map((name) => [
    name,
    ...results.flatMap(([, { [name]: own, AgX }]) => [
      own.median.toFixed(2),
      `${own.low.toFixed(2)} to ${own.high.toFixed(2)}`,
      (own.median / AgX.median).toFixed(2),
    ]),
  ])
  return table([['', ...results.flatMap(([name]) => [`${name}, ms`, 'quartiles', '÷ AgX'])], ...rows])
}

export function connectBenchmark(store: Store): void {
  const [run, copy] = [element<HTMLButtonElement>('run'), element<HTMLButtonElement>('copy-table')]
  const bar = element<HTMLProgressElement>('race-progress')
  const [stop, size] = [element<HTMLButtonElement>('stop'), element<HTMLSelectElement>('race-size')]
  let markdown = ''
  let running = new AbortController()

  stop.onclick = () => running.abort()
  store.watch(() => store.settings.page !== 'benchmark' && running.abort())

  run.onclick = async () => {
    const renderer = new WebGLRenderer({ depth: false, powerPreference: 'high-performance' })
    const [width, height] = size.value.split('×').map(Number)
    const { signal } = (running = new AbortController())
    renderer.setSize(width, height, false)
    run.disabled = size.disabled = true
    stop.disabled = false
    bar.hidden = false
    bar.value = 0
    try {
      const { method, results } = await runBenchmark(renderer, (share) => (bar.value = share), signal)
      const note = Object.assign(document.createElement('p'), { className: 'hint', innerText: method })
      element('conclusion').textContent = conclusionOf(results)
      element('legend').hidden = false
      element('results').replaceChildren(...results.map(([scene, timings]) => chart(scene, timings)), note)
      markdown = `${method}\n\n${toMarkdown(results)}\n`
      copy.disabled = false
      copy.textContent = 'Copy the table'
    } catch (error) {
      if (!signal.aborted) showMessage(`The benchmark stopped. ${messageOf(error)}`)
    }
    run.disabled = size.disabled = false
    stop.disabled = true
    bar.hidden = true
    renderer.dispose()
    renderer.forceContextLoss()
  }
  copy.onclick = async () => {
    if (await copyText(markdown)) copy.textContent = 'Copied'
    else {
      element('results').append(Object.assign(document.createElement('pre'), { textContent: markdown }))
      showMessage('The browser refused the clipboard. Select the table below the charts and copy it.')
    }
  }
}
