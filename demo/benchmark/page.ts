import { WebGLRenderer } from 'three'
import { messageOf } from '../messageOf.js'
import type { Store } from '../state/Store.js'
import { copyText, element, showMessage } from '../ui/dom.js'
import { chart } from './chart.js'
import { CONTENDERS, OPERATOR_CONTENDERS } from './contenders.js'
import { checkDevice } from './deviceCheck.js'
import { race, type Timing } from './race.js'
import { SCENES } from './scenes.js'
import { table } from './table.js'
import { createTimer, driverOf, isSoftware } from './timers.js'

type Results = [scene: string, timings: Record<string, Timing>][]

async function runBenchmark(
  renderer: WebGLRenderer,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<{ method: string; results: Results; matches: boolean }> {
  const { matches, lines } = checkDevice(renderer)
  const contenders = { ...CONTENDERS, ...OPERATOR_CONTENDERS }
  const scenes = Object.entries(SCENES)
  const rounds = isSoftware(renderer) ? 9 : 21
  const results: Results = []
  for (const [index, [name, create]] of scenes.entries()) {
    const report = (share: number): void => onProgress((index + share) / scenes.length)
    results.push([name, await race(renderer, create(renderer), contenders, rounds, report, signal)])
  }
  const { method, shortest } = createTimer(renderer)
  return {
    results,
    matches,
    method: [
      `Browser: ${navigator.userAgent}`,
      `GPU and driver: ${driverOf(renderer)}`,
      `Method: ${method}; median and quartiles of ${rounds} batches of at least ${shortest.toFixed()} ms, at ${renderer.domElement.width}×${renderer.domElement.height}`,
      'Beside the CPU reference:',
      ...lines.map((line) => `- ${line}`),
    ].join('\n'),
  }
}

function conclusionOf(results: Results, matches: boolean): string {
  const over = (name: string, rival: string): string =>
    (
      results.reduce((sum, [, times]) => sum + times[name].median / times[rival].median, 0) / results.length
    ).toFixed(2)
  const cost = (name: string): string =>
    `${over(name, 'AgX')} times as long as AgX alone, and ${over(name, 'bloom + AgX')} times as long as bloom with AgX`
  const verdict = matches
    ? 'Its test frames match the CPU reference.'
    : 'Its test frames DIFFER from the CPU reference. Please send us this report.'
  return `On this device and with MSAA, the default effect takes ${cost('default, with MSAA')}. Without MSAA it takes ${cost('default')}. ${verdict}`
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
      const { method, results, matches } = await runBenchmark(
        renderer,
        (share) => (bar.value = share),
        signal,
      )
      const note = Object.assign(document.createElement('p'), { className: 'hint', innerText: method })
      element('conclusion').textContent = conclusionOf(results, matches)
      element('legend').hidden = false
      element('results').replaceChildren(...results.map(([scene, timings]) => chart(scene, timings)), note)
      markdown = `${conclusionOf(results, matches)}\n\n${method}\n\n${toMarkdown(results)}\n`
      copy.disabled = false
      copy.textContent = 'Copy the report'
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
      showMessage('The browser refused the clipboard. Select the report below the charts and copy it.')
    }
  }
}
