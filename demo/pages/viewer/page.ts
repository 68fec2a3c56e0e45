import {
  LinearMipmapLinearFilter,
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  PlaneGeometry,
  Scene,
} from 'three'
import { loadEnvironment } from '../../images/environments.js'
import { toTexture, type HdrImage } from '../../images/HdrImage.js'
import { openFile } from '../../images/openFile.js'
import type { Stage } from '../../Stage.js'
import { eyeSettingsFor } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { messageOf } from '../../messageOf.js'
import { element, showMessage } from '../../ui/dom.js'
import type { Page } from '../Page.js'

const SAMPLE = 'lobby'

/** One of the visitor's own images, fitted to the view. */
class ViewerPage implements Page {
  readonly scene = new Scene()
  readonly camera = new OrthographicCamera(-1, 1, 1, -1, -1, 1)
  private readonly quad = new Mesh(new PlaneGeometry(2, 2), new MeshBasicMaterial({ visible: false }))
  readonly objects = [this.quad]

  private shown: { name: string; width: number; height: number } | null = null
  private changed = false
  private loading = new AbortController()

  constructor(private readonly stage: Stage) {
    this.scene.add(this.quad)
    void loadEnvironment(SAMPLE).then((image) => this.shown ?? this.show(image, `${SAMPLE}.exr`))
  }

  resize(aspect: number): void {
    const ratio = this.shown === null ? 1 : this.shown.width / this.shown.height / aspect
    this.quad.scale.set(Math.min(ratio, 1), Math.min(1 / ratio, 1), 1)
  }

  update(): boolean {
    const { changed } = this
    this.changed = false
    return changed
  }

  async open(file: File): Promise<void> {
    this.loading.abort()
    const { signal } = (this.loading = new AbortController())
    const bar = element<HTMLProgressElement>('loading')
    const onProgress = (share: number | null): void => {
      if (signal.aborted) return
      bar.hidden = false
      if (share === null) bar.removeAttribute('value')
      else bar.value = share
    }
    showMessage('')
    try {
      const image = await openFile(file, onProgress, signal)
      if (!signal.aborted) this.show(image, file.name)
    } catch (error) {
      if (!signal.aborted) showMessage(`${file.name} was not opened: ${messageOf(error)}`)
    }
    if (!signal.aborted) bar.hidden = true
  }

  async save(): Promise<void> {
    if (this.shown === null) return
    const { name, width, height } = this.shown
    const png = await this.stage.capture(width, height)
    if (png === null)
      return showMessage('The browser could not encode a PNG of this size. Open a smaller image.')
    const link = Object.assign(document.createElement('a'), {
      href: URL.createObjectURL(png),
      download: `${name.replace(/\.\w+$/, '')}.png`,
    })
    link.click()
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
  }

  private show(image: HdrImage, name: string): void {
    const { width, height, pixelAspect, clamped } = image
    const limit = this.stage.renderer.capabilities.maxTextureSize
    const shown = {
      name,
      width: Math.round(width * Math.max(pixelAspect, 1)),
      height: Math.round(height / Math.min(pixelAspect, 1)),
    }
    if (!(pixelAspect > 0 && Math.max(shown.width, shown.height) <= limit)) {
      throw new Error(
        `it shows as ${shown.width}×${shown.height}, and this device's limit is ${limit} pixels a side. Scale it down.`,
      )
    }
    const { material } = this.quad
    material.map?.dispose()
    material.map = Object.assign(toTexture(image), {
      generateMipmaps: true,
      minFilter: LinearMipmapLinearFilter,
    })
    material.visible = material.needsUpdate = this.changed = true
    this.shown = shown
    element('file-name').textContent =
      `${name}, ${width}×${height}${clamped > 0 ? `, ${clamped} pixels NaN or above 65504 and clamped` : ''}`
  }
}

export function createViewerPage(store: Store, stage: Stage): Page {
  const page = new ViewerPage(stage)
  const input = element<HTMLInputElement>('file')
  element('open').onclick = () => input.click()
  element('save').onclick = () => page.save()
  input.onchange = () => {
    if (input.files?.[0]) void page.open(input.files[0])
    input.value = ''
  }
  addEventListener('dragover', (event) => event.preventDefault())
  addEventListener('drop', (event) => {
    event.preventDefault()
    if (!event.dataTransfer?.files[0]) return
    if (store.settings.page !== 'viewer') store.change({ page: 'viewer', ...eyeSettingsFor('viewer') })
    void page.open(event.dataTransfer.files[0])
  })
  return page
}
