import {
  Box3,
  Color,
  Group,
  PerspectiveCamera,
  Scene,
  Sphere,
  type Light,
  type Mesh,
  type Object3D,
  type Texture,
} from 'three'
import { FileOpener } from '../../images/FileOpener.js'
import type { WebGLStage } from '../../stages/WebGLStage.js'
import { CONTROLS, type Settings } from '../../state/settings.js'
import type { Store } from '../../state/Store.js'
import { element } from '../../ui/dom.js'
import { createOrbit, fitCamera } from '../orbit.js'
import type { Page } from '../Page.js'
import { loadSurroundings } from '../teapot/surroundings.js'
import { connectGameControls } from './controls.js'
import { createLights } from './lights.js'
import { isModel } from './modelFile.js'
import { sampleModel } from './sample.js'

const SAMPLE = 'a sample'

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
  readonly camera = new PerspectiveCamera(45)
  readonly objects: Object3D[] = [new Group()]
  cut = false

  private readonly opener = new FileOpener()
  private readonly orbit
  private readonly bounds = new Sphere()
  private ownLights: Object3D[] = []
  private lights: Object3D = new Group()
  private litBy = ''

  constructor(
    private readonly store: Store,
    private readonly stage: WebGLStage,
  ) {
    connectGameControls(store)
    this.orbit = createOrbit(this.camera, store, 'game')
    this.scene.background = new Color(0x1b2430)
    void loadSurroundings(stage.renderer, 'apartment').then((texture) => (this.scene.environment = texture))
    this.show(sampleModel(), SAMPLE)
    store.watch(() => this.light(store.settings.lights))
  }

  resize(aspect: number): void {
    fitCamera(this.camera, aspect)
  }

  caption(): string {
    return this.store.settings.dropIn
      ? 'presets.dropIn keeps the brightness that your game has now, and opens its shadows and highlights.'
      : 'The default exposes by itself, whatever the lights.'
  }

  open(files: File[]): Promise<void> {
    const { name } = files.find(isModel) ?? files[0]
    return this.opener.open(
      name,
      async (onProgress) => {
        onProgress(null)
        return (await import('./loadModel.js')).loadModel(files, this.stage.renderer)
      },
      (model) => {
        this.show(model, name)
        const { lights } = this.store.settings
        this.store.change({
          lights: this.ownLights.length > 0 ? 'own' : lights === 'own' ? 'studio' : lights,
        })
      },
    )
  }

  private show(model: Object3D, name: string): void {
    const { camera, orbit, objects } = this
    const { center, radius } = new Box3().setFromObject(model).getBoundingSphere(this.bounds)
    release(objects[0])
    this.scene.add((objects[0] = model))
    this.ownLights = model.getObjectsByProperty('isLight', true)
    for (const mesh of model.getObjectsByProperty('isMesh', true)) mesh.castShadow = mesh.receiveShadow = true
    Object.assign(camera, { near: radius / 100, far: radius * 100 })
    camera.position.setFromSphericalCoords((name === SAMPLE ? 1.5 : 2.3) * radius, 1.2, 0).add(center)
    orbit.target.copy(center)
    orbit.update()
    element('model-name').textContent = name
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
    this.cut = true
  }
}

export function createGamePage(store: Store, stage: WebGLStage): Page {
  return new GamePage(store, stage)
}
