import { MathUtils } from 'three'
import { milliseconds } from '../benchmark/chart.js'
import type { Experiment } from '../stages/Experiment.js'
import { labelOf } from '../state/label.js'
import { hasOwnExposure, showsPeer, showsThesis } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { element } from './dom.js'

const KEY_STEPS: Record<string, number> = { ArrowLeft: -0.05, ArrowRight: 0.05, Home: -1, End: 1 }

/** The handle between the film curve and the effect. */
export function connectSplit(store: Store, experiment: Experiment): void {
  const { settings } = store
  const handle = element('split')
  const moveTo = (share: number): void =>
    store.change({ split: Number(MathUtils.clamp(share, 0, 1).toFixed(3)) })

  handle.onpointerdown = (event) => handle.setPointerCapture(event.pointerId)
  handle.onpointermove = (event) => {
    if (handle.hasPointerCapture(event.pointerId)) moveTo(event.clientX / element('view').clientWidth)
  }
  handle.onkeydown = (event) => {
    if (!(event.key in KEY_STEPS)) return
    event.preventDefault()
    moveTo(settings.split + KEY_STEPS[event.key])
  }
  store.watch(() => {
    handle.hidden = !showsPeer(settings)
    handle.style.left = `${100 * settings.split}%`
    handle.ariaValueNow = String(Math.round(100 * settings.split))
    showLabels()
  })
  experiment.onResult = showLabels

  function showLabels(): void {
    const exposure = hasOwnExposure(settings) ? `exposure ${settings.gameExposure}` : 'auto-exposed'
    const timed = (name: string, time?: number): string =>
      `${name}: ${time === undefined ? 'timing…' : milliseconds(time)}`
    const { local, own } = experiment.result ?? {}
    const labels = showsThesis(settings)
      ? [
          timed(labelOf({ ...settings, mode: 'local' }), local),
          timed(`${labelOf({ ...settings, mode: 'selective' })}, ${settings.mode}`, own),
        ]
      : [`${settings.compare}, ${exposure}`, labelOf(settings)]
    element('before').textContent = labels[0]
    element('after').textContent = labels[1]
  }
}
