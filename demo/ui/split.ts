import { MathUtils } from 'three'
import { labelOf } from '../state/label.js'
import { hasOwnExposure, showsPeer } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { element } from './dom.js'

const KEY_STEPS: Record<string, number> = { ArrowLeft: -0.05, ArrowRight: 0.05, Home: -1, End: 1 }

/** The handle between the film curve and the effect. */
export function connectSplit(store: Store): void {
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
    const exposure = hasOwnExposure(settings) ? `exposure ${settings.gameExposure}` : 'auto-exposed'
    element('before').textContent = `${settings.compare}, ${exposure}`
    element('after').textContent = labelOf(settings)
  })
}
