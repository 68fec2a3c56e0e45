import { messageOf } from '../messageOf.js'
import { allowsHeadroom, allowsWebGpu, CONTROLS, usesWebGpu, type Settings } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { element, showMessage } from './dom.js'

export const hasHdrDisplay = (): boolean => matchMedia('(dynamic-range: high)').matches

/** The WebGL/WebGPU switch, and the headroom slider where the screen can show it. */
export function connectRenderer(store: Store): void {
  const { settings } = store
  const select = element<HTMLSelectElement>('renderer')
  const slider = element<HTMLInputElement>('headroom')
  select.append(...CONTROLS.renderer.map((name) => new Option(name)))
  select.onchange = () => store.change({ renderer: select.value as Settings['renderer'] })
  // Only a WebGPU canvas shows values above 1.
  slider.oninput = () => store.change({ headroom: slider.valueAsNumber, renderer: 'WebGPU' })
  store.watch(() => {
    select.value = settings.renderer
    slider.valueAsNumber = usesWebGpu(settings) ? settings.headroom : 1
    slider.disabled = !allowsHeadroom(settings)
    element('renderer-choice').hidden = !allowsWebGpu(settings)
    element('headroom-choice').hidden = !allowsWebGpu(settings) || !hasHdrDisplay()
  })
}

/** Offers Enter VR where there is a headset. `visit` resolves when the session ends. */
export async function connectHeadset(
  store: Store,
  visit: (session: XRSession) => Promise<void>,
): Promise<void> {
  const { xr } = navigator
  if (!xr || !(await xr.isSessionSupported('immersive-vr').catch(() => false))) return
  const button = element('enter-vr')
  let session: XRSession | null = null
  store.watch(() => (button.hidden = ['viewer', 'benchmark'].includes(store.settings.page)))
  button.onclick = async () => {
    if (session !== null) return session.end()
    try {
      session = await xr.requestSession('immersive-vr', { optionalFeatures: ['local-floor'] })
      button.ariaPressed = 'true'
      showMessage('')
      await visit(session)
    } catch (error) {
      showMessage(`VR did not start. ${messageOf(error)}`)
      await session?.end()
    }
    session = null
    button.ariaPressed = 'false'
  }
}
