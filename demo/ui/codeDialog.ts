import type { Theatre } from '../stages/Theatre.js'
import { HOSTS, toCode, type Host } from '../state/code.js'
import { usesWebGpu } from '../state/settings.js'
import type { Store } from '../state/Store.js'
import { copyText, element } from './dom.js'

/** Shows the running effect as code, for a choice of hosts, and copies that. */
export async function showCode({ settings }: Store, { stage, page }: Theatre): Promise<void> {
  const select = element<HTMLSelectElement>('code-host')
  const inHeadset = element('enter-vr').ariaPressed === 'true'
  async function write(): Promise<void> {
    const surroundings = { gameExposure: settings.gameExposure, bloomThreshold: page?.bloomThreshold }
    const options = stage.mapper.getOptions()
    // The Viewer's side bars are no part of a game.
    delete options.views
    const code = toCode(options, select.value as Host, surroundings)
    element('code').textContent = code
    element('code-status').textContent = (await copyText(code))
      ? 'Copied to the clipboard.'
      : 'The browser refused the clipboard. Select the code and copy it.'
  }
  select.replaceChildren(...HOSTS.map((host) => new Option(host)))
  select.value = inHeadset ? 'setEffects()' : usesWebGpu(settings) ? 'WebGPURenderer' : 'postprocessing'
  select.onchange = write
  await write()
  element<HTMLDialogElement>('code-dialog').showModal()
}
