import {
  CircleGeometry,
  DoubleSide,
  Mesh,
  MeshBasicMaterial,
  PerspectiveCamera,
  Scene,
  type Object3D,
} from 'three'
import { Builder } from './Builder.js'
import { addBuilding } from './building.js'
import { Daylight } from './Daylight.js'
import { addGarden } from './garden.js'
import { addLamps } from './lamps.js'
import { createMaterials } from './materials.js'
import { HALF_LENGTH, ROSE } from './plan.js'
import { roseWindow } from './textures.js'
import { followTour } from './tour.js'

/** A dim hall in a bright garden. */
export class Hall {
  readonly scene = new Scene()
  readonly camera = new PerspectiveCamera(62, 16 / 9, 0.15, 1000)
  /** What the task mask marks. */
  readonly landmarks: Object3D[]

  private readonly daylight = new Daylight()
  private readonly glass = new MeshBasicMaterial({ map: roseWindow(), side: DoubleSide })

  constructor() {
    const builder = new Builder()
    const materials = createMaterials(this.daylight)
    addBuilding(builder, materials)
    addGarden(builder, materials)
    const lamps = addLamps(builder, materials)
    const solids = builder.build()
    const roses = [-1, 1].map((end) => {
      const geometry = new CircleGeometry(ROSE.radius + 0.03, 32).translate(
        0,
        ROSE.height,
        end * (HALF_LENGTH + 0.3),
      )
      return Object.assign(new Mesh(geometry, this.glass), { castShadow: true })
    })
    this.scene.add(solids, lamps, this.daylight, ...roses)
    this.landmarks = [
      ...roses,
      ...solids.children.filter((mesh) => (mesh as Mesh).material === materials.marble),
    ]
    this.pose(0)
  }

  setHour(hour: number): void {
    this.daylight.setHour(hour)
    this.glass.color.setScalar(0.7 * this.daylight.uniforms.skyLuminance.value.g)
  }

  /** The start of the tour, at a fixed hour. */
  pose(frame: number): void {
    followTour(this.camera, frame / 10)
    this.setHour(15)
  }
}
