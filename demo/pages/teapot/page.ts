import type { Texture } from 'three'
import { FileOpener } from '../../images/FileOpener.js'
import { openFile } from '../../images/openFile.js'
import { messageOf } from '../../messageOf.js'
import type { WebGLStage } from '../../stages/WebGLStage.js'
import { CONTROLS, showsPeer, showsThesis, type Settings } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { nightCaption } from '../../ui/caption.js'
import { element, showMessage } from '../../ui/dom.js'
import { HALL_SCALE } from '../hall/plan.js'
import { createOrbit, fitCamera, linkOrbit } from '../orbit.js'
import type { Page } from '../Page.js'
import { CAPTURES, loadSurroundings, panorama } from './surroundings.js'
import { Teapot } from './Teapot.js'

export function createTeapotPage(store: Store, { renderer }: WebGLStage): Page {
  const own = (): Settings => store.of('teapot')
  const teapot = new Teapot()
  const { scene, camera } = teapot
  const orbit = Object.assign(createOrbit(camera, store, 'teapot'), {
    enablePan: false,
    minDistance: 3,
    maxDistance: 12,
  })
  const select = element<HTMLSelectElement>('environment')
  const ownFile = Object.assign(new Option(), { hidden: true })
  const opener = new FileOpener()
  let requested = ''
  let loaded = ''
  let scale = 1
  let hadThesis = own().thesis

  const surround = (environment: Texture, scaled: number): void => {
    teapot.surroundWith(environment)
    scale = scaled
    page.cut = true
  }
  const load = async (name: Settings['environment']): Promise<void> => {
    requested = select.value = name
    const environment = await loadSurroundings(renderer, name)
    if (name !== requested) return
    loaded = name
    surround(environment, name in CAPTURES ? HALL_SCALE : 1)
  }
  const page: Page = {
    scene,
    camera,
    objects: [teapot.mesh],
    get scale() {
      return scale
    },
    get isLoading() {
      return loaded !== requested
    },
    resize: (aspect) => fitCamera(camera, aspect),
    update(seconds) {
      page.cut = linkOrbit(orbit, store) || page.cut
      orbit.update(seconds)
    },
    caption() {
      if (showsThesis(own()))
        return `${showsPeer(own()) ? 'On the left the costly search runs on every pixel, and on the right' : 'The costly search runs'} ${own().mode === 'local' ? 'on every pixel' : 'only where the mask allows'}. The published operator flickers, since one pixel can set its range.`
      return select.value === 'hall by night'
        ? nightCaption(own())
        : "The thesis's mirror teapot. Its experiment times presets.paper in both modes. You can also drop your own .hdr or .exr panorama."
    },
    open: ([file]) =>
      opener.open(
        file.name,
        (onProgress, signal) => openFile(file, onProgress, signal),
        (image) => {
          if (Math.abs(image.width / image.height - 2) > 0.2)
            throw new Error(
              `it is ${image.width}×${image.height}, and a panorama is twice as wide as it is high. Open it in the Viewer.`,
            )
          surround(panorama(image), image.scale)
          Object.assign(ownFile, { text: file.name, hidden: false, selected: true })
        },
      ),
  }

  select.append(...CONTROLS.environment.map((name) => new Option(name)), ownFile)
  select.onchange = () => {
    if (ownFile.selected) return
    ownFile.hidden = true
    showMessage('')
    requested = ''
    store.change({ environment: select.value as Settings['environment'] })
  }
  const thesisButton = element('thesis')
  thesisButton.onclick = () => store.change({ thesis: !own().thesis })
  store.watch(() => {
    const { environment, thesis } = own()
    thesisButton.ariaPressed = String(thesis)
    // The experiment chooses an environment, but not in place of the visitor's own.
    if (ownFile.selected && thesis !== hadThesis) requested = loaded = environment
    hadThesis = thesis
    if (environment === requested) return
    load(environment).catch((error) =>
      showMessage(`The environment did not load: ${messageOf(error)} Reload the page.`),
    )
  })
  return page
}
