import { WebGLRenderer } from 'three'
import { messageOf } from '../messageOf.js'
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
): Promise<{ method: string; results: Results }> {
  const contenders = { ...CONTENDERS, ...OPERATOR_CONTENDERS }
  const scenes = Object.entries(SCENES)
  const rounds = isSoftware(renderer) ? 3 : 21
  const results: Results = []
  for (const [index, [name, create]] of scenes.entries()) {
    const report = (share: number): void => onProgress((index + share) / scenes.length)
    results.push([name, await race(renderer, create(renderer), contenders, rounds, report)])
  }
  const { method, shortest } = createTimer(renderer)
  return {
    results,
    method: `Driver: ${driverOf(renderer)}\nMethod: ${method}; median and quartiles of ${rounds} batches of at least ${shortest.toFixed()} ms, at 1280×720`,
  }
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

export function connectBenchmark(): void {
  const [run, copy] = [element<HTMLButtonElement>('run'), element<HTMLButtonElement>('copy-table')]
  const bar = element<HTMLProgressElement>('race-progress')
  let markdown = ''

  run.onclick = async () => {
    const renderer = new WebGLRenderer({ depth: false, powerPreference: 'high-performance' })
    renderer.setSize(1280, 720, false)
    run.disabled = true
    bar.hidden = false
    bar.value = 0
    try {
      const { method, results } = await runBenchmark(renderer, (share) => (bar.value = share))
      const note = Object.assign(document.createElement('p'), { className: 'hint', innerText: method })
      element('results').replaceChildren(...results.map(([scene, timings]) => chart(scene, timings)), note)
      markdown = `${method}\n\n${toMarkdown(results)}\n`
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
    if (await copyText(markdown)) copy.textContent = 'Copied'
    else {
      element('results').append(Object.assign(document.createElement('pre'), { textContent: markdown }))
      showMessage('The browser refused the clipboard. Select the table below the charts and copy it.')
    }
  }
}
