import {
  LinearMipmapLinearFilter,
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  PlaneGeometry,
  Scene,
} from 'three'
import type { View } from 'selective-tone-mapping'
import { FileOpener } from '../../images/FileOpener.js'
import { toTexture, type HdrImage } from '../../images/HdrImage.js'
import { openFile } from '../../images/openFile.js'
import type { WebGLStage } from '../../stages/WebGLStage.js'
import { showsPeer } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { element, showMessage } from '../../ui/dom.js'
import { captureStill } from '../hall/capture.js'
import type { Page } from '../Page.js'
import { gainFor } from './gainFor.js'

/** One of the visitor's own images, fitted to the view. */
class ViewerPage implements Page {
  readonly scene = new Scene()
  readonly camera = new OrthographicCamera(-1, 1, 1, -1, -1, 1)
  private readonly quad = new Mesh(new PlaneGeometry(2, 2), new MeshBasicMaterial({ visible: false }))
  readonly objects = [this.quad]

  private shown: { name: string; width: number; height: number } | null = null
  private readonly opener = new FileOpener()
  private showsOwnFile = false
  cut = false
  scale = 1
  pictureArea: View | undefined

  constructor(
    private readonly store: Store,
    private readonly stage: WebGLStage,
  ) {
    this.scene.add(this.quad)
    this.show(captureStill(stage.renderer), 'hall')
  }

  resize(aspect: number): void {
    const ratio = this.shown === null ? 1 : this.shown.width / this.shown.height / aspect
    const [width, height] = [Math.min(ratio, 1), Math.min(1 / ratio, 1)]
    this.quad.scale.set(width, height, 1)
    this.pictureArea = { x: (1 - width) / 2, y: (1 - height) / 2, width, height }
  }

  caption(): string {
    const settings = this.store.of('viewer')
    if (settings.darkNights || settings.acuity || settings.blueShift)
      return 'The eye is on. If a picture looks like night, raise luminanceScale or choose the default preset.'
    const advice = showsPeer(settings)
      ? `Drag the split across ${this.showsOwnFile ? "your picture's brightest parts" : 'the doorway'}. `
      : ''
    return (
      advice +
      (this.showsOwnFile
        ? "It is scaled to a game's light, whatever its units."
        : 'You can drop an HDR picture of your own.')
    )
  }

  open([file]: File[]): Promise<boolean> {
    return this.opener.open(
      file.name,
      (onProgress, signal) => openFile(file, onProgress, signal),
      (image) => {
        this.show(image, file.name)
        this.showsOwnFile = true
      },
    )
  }

  async save(): Promise<void> {
    if (this.shown === null) return
    const { name, width, height } = this.shown
    const png = await this.stage.capture(width, height, this.store.settings)
    if (png === null)
      return showMessage(
        'The picture was not saved: this browser or device cannot hold one of this size. Open a smaller image.',
      )
    showMessage('')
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
    material.visible = material.needsUpdate = this.cut = true
    const gain = gainFor(image)
    material.color.setScalar(gain)
    this.scale = image.scale * gain
    this.shown = shown
    element('file-name').textContent =
      `${name}, ${width}×${height}${clamped > 0 ? `, ${clamped} pixels NaN or too bright, and clamped` : ''}`
  }
}

export function createViewerPage(store: Store, stage: WebGLStage): Page {
  const page = new ViewerPage(store, stage)
  element('save').onclick = () => page.save()
  return page
}
