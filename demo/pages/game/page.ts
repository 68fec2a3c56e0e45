import {
  Box3,
  Color,
  Group,
  Scene,
  Sphere,
  type Light,
  type Mesh,
  type Object3D,
  type PerspectiveCamera,
  type Texture,
} from 'three'
import { FileOpener } from '../../images/FileOpener.js'
import type { WebGLStage } from '../../stages/WebGLStage.js'
import { luminanceScaleOf } from '../../state/recipe.js'
import { CONTROLS, curveOf, keepsLook, type Settings } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { element } from '../../ui/dom.js'
import { fitCamera, linkOrbit } from '../orbit.js'
import type { Page } from '../Page.js'
import { loadSurroundings } from '../teapot/surroundings.js'
import { connectGameControls } from './controls.js'
import { createLights } from './lights.js'
import { ModelCamera } from './ModelCamera.js'
import { findModels } from './modelFile.js'
import { SAMPLE_VIEW, sampleModel } from './sample.js'
import { brightSky } from './sky.js'

const SAMPLE = 'a sample'
/** In scene units: over the sky, and under the sample's lamps. */
const LAMP_THRESHOLD = 14
/** In candela or lux. A game that is lit for a curve alone has lights near 1. */
const PHYSICAL_INTENSITY = 200
const BACKDROP = new Color(0x1b2430)

function release(root: Object3D): void {
  root.removeFromParent().traverse((object) => {
    const { geometry, material = [] } = object as Partial<Mesh>
    if ('isLight' in object) (object as Light).dispose()
    geometry?.dispose()
    for (const one of [material].flat()) {
      for (const value of Object.values(one))
        if ((value as Texture | null)?.isTexture) (value as Texture).dispose()
      one.dispose()
    }
  })
}

/** The visitor's own model, lit as a finished game would be. */
class GamePage implements Page {
  readonly scene = new Scene()
  readonly camera: PerspectiveCamera
  readonly objects: Object3D[] = [new Group()]
  cut = false
  bloomThreshold: number | undefined

  private readonly opener = new FileOpener()
  private readonly view: ModelCamera
  private readonly sky = brightSky()
  private room: Texture | null = null
  private readonly bounds = new Sphere()
  private ownLights: Object3D[] = []
  private lights: Object3D = new Group()
  private litBy = ''
  private showsSample = true

  constructor(
    private readonly store: Store,
    private readonly stage: WebGLStage,
  ) {
    connectGameControls(store)
    this.view = new ModelCamera(store)
    this.camera = this.view.camera
    void loadSurroundings(stage.renderer, 'apartment').then((texture) => {
      this.room = texture
      this.surround()
    })
    this.show(sampleModel(), SAMPLE)
    store.watch(() => this.light(store.of('game').lights))
  }

  resize(aspect: number): void {
    fitCamera(this.camera, aspect)
  }

  update(seconds: number): void {
    this.view.update(seconds)
    // A link cannot hold the visitor's own model, so it gets no camera that would miss the sample.
    if (this.showsSample) this.cut = linkOrbit(this.view.orbit, this.store) || this.cut
    else this.store.record({ placed: false })
  }

  caption(): string {
    const { settings } = this.store
    if (settings.night > 0)
      return `The night is the simulated eye and one number: luminanceScale is ${luminanceScaleOf(settings)}. Lower is darker to the eye.`
    const strongest = Math.max(...this.ownLights.map((light) => (light as Light).intensity))
    if (this.litBy === 'own' && strongest > PHYSICAL_INTENSITY && !settings.physical)
      return `This model has a light of ${Math.round(strongest)} in physical units, which a curve alone burns out. Choose physical below, for presets.physical.`
    if (settings.physical) return 'presets.physical exposes a scene that is lit in lux and candela.'
    if (keepsLook(settings) && settings.keepCurve)
      return `The effect goes before ${curveOf(settings)}, and lifts a dark view by up to 4 stops. Choose the lamps, or walk into the shade.`
    if (keepsLook(settings))
      return `The effect goes before ${curveOf(settings)}. Slide highlights to bring back what that overexposes, and shadows to see into the dark.`
    return settings.dropIn
      ? "presets.dropIn takes your curve's place, and keeps the brightness that your game has now."
      : "The effect takes your curve's place, and exposes a dark or a dazzling scene by itself."
  }

  async open(files: File[]): Promise<boolean> {
    const { name } = (await findModels(files))[0] ?? files[0]
    return this.opener.open(
      name,
      async (onProgress) => {
        onProgress(null)
        return (await import('./loadModel.js')).loadModel(files, this.stage.renderer)
      },
      (model) => {
        this.show(model, name)
        const { lights } = this.store.of('game')
        this.store.change(
          { lights: this.ownLights.length > 0 ? 'own' : lights === 'own' ? 'studio' : lights },
          'game',
        )
      },
    )
  }

  private show(model: Object3D, name: string): void {
    const { view, objects } = this
    const box = new Box3().setFromObject(model)
    box.getBoundingSphere(this.bounds)
    release(objects[0])
    this.scene.add((objects[0] = model))
    this.ownLights = model.getObjectsByProperty('isLight', true)
    for (const mesh of model.getObjectsByProperty('isMesh', true)) mesh.castShadow = mesh.receiveShadow = true
    this.showsSample = name === SAMPLE
    if (name === SAMPLE) view.place(...SAMPLE_VIEW, this.bounds.radius)
    else view.frame(box)
    this.bloomThreshold = name === SAMPLE ? LAMP_THRESHOLD : undefined
    element('model-name').textContent = [name, model.userData.notice].filter(Boolean).join(': ')
    element<HTMLSelectElement>('lights').options[CONTROLS.lights.indexOf('own')].disabled =
      this.ownLights.length === 0
    this.litBy = ''
  }

  private light(wanted: Settings['lights']): void {
    const name = wanted === 'own' && this.ownLights.length === 0 ? 'studio' : wanted
    element<HTMLSelectElement>('lights').value = name
    if (name === this.litBy) return
    this.litBy = name
    const { group, environment } = createLights(name, this.bounds.radius)
    release(this.lights)
    group.position.copy(this.bounds.center)
    this.scene.add((this.lights = group))
    this.scene.environmentIntensity = environment
    for (const light of this.ownLights) light.visible = name === 'own'
    this.surround()
    this.cut = true
  }

  private surround(): void {
    const isOutdoors = this.litBy === 'sun'
    this.scene.background = isOutdoors ? this.sky : BACKDROP
    this.scene.environment = isOutdoors ? this.sky : this.room
  }
}

export function createGamePage(store: Store, stage: WebGLStage): Page {
  return new GamePage(store, stage)
}
