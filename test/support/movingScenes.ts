// Flat-shaded scenes with usual lights, in which something happens that must not move the exposure.
import {
  BoxGeometry,
  Color,
  ConeGeometry,
  DirectionalLight,
  HemisphereLight,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  PerspectiveCamera,
  PlaneGeometry,
  Scene,
  SphereGeometry,
  SpotLight,
} from 'three'
import { noise, pixelOf } from './images.js'
import { Rig } from './Rig.js'
import { place } from './scenes.js'

const SIZE = { width: 320, height: 180 }
const lit = (geometry, color) => new Mesh(geometry, new MeshStandardMaterial({ color, flatShading: true }))
const panel = (color, width: number, height: number) =>
  new Mesh(new PlaneGeometry(width, height), new MeshBasicMaterial({ color }))

/** Grass, a few trees and a sky. `light` multiplies all of it. */
export function field(light = 1) {
  const scene = Object.assign(new Scene(), { background: new Color('#87b8eb').multiplyScalar(light) })
  const camera = place(new PerspectiveCamera(60, 16 / 9, 0.05, 500), 0, 1.7, 0)
  const ground = lit(new PlaneGeometry(600, 600).rotateX(-Math.PI / 2), '#5a8f3c')
  const trees = [0, 1, 2, 3, 4].map((i) =>
    place(lit(new ConeGeometry(2, 7, 6), '#1f4a22'), 0, 3.5, 0)
      .rotateY(0.4 + 4 * noise(i, 0))
      .translateZ(-14 - 20 * noise(i, 1)),
  )
  const sun = place(new DirectionalLight('white', 2.5 * light), 1, 2, 1)
  scene.add(camera, ground, ...trees, sun, new HemisphereLight('#cfe4ff', '#556644', light))
  return { scene, camera }
}

function pistol(pitch: number) {
  const setup = field()
  const gun = lit(new BoxGeometry(0.05, 0.12, 0.25), '#151515')
  setup.camera.add(gun).rotation.x = pitch
  return { ...setup, watched: [20, 172], pose: (t) => place(gun, 0.1, -0.5 + 0.42 * t, -0.5) }
}

/** Each gives a scene, a `pose` from 0 to 1, and a pixel whose light does not change. The number is the drift allowed. */
export const MOVING_SCENES = {
  'a dark car enters a top-down view of grass': [
    25,
    () => {
      const setup = field()
      const car = lit(new BoxGeometry(4, 1.4, 2), '#14161a')
      setup.scene.add(car)
      place(setup.camera, 0, 12, 0).rotation.x = -Math.PI / 2
      return { ...setup, watched: [160, 20], pose: (t) => place(car, -16 + 16 * t, 0.7, 0) }
    },
  ],
  'a dark pistol is raised against the sky': [25, () => pistol(1.1)],
  'a dark pistol is raised at the horizon': [25, () => pistol(0)],
  'a full turn in a field': [
    25,
    () => {
      const setup = field()
      return { ...setup, watched: [160, 5], pose: (t) => (setup.camera.rotation.y = 2 * Math.PI * t) }
    },
  ],
  'looking up at a day sky': [
    40,
    () => {
      const setup = field()
      return { ...setup, watched: [160, 178], pose: (t) => (setup.camera.rotation.x = 1.5 * t) }
    },
  ],
  'walking up to an off-white wall': [
    40,
    () => {
      const setup = field()
      setup.scene.add(place(lit(new BoxGeometry(6, 4, 0.3), '#ece6da'), 0, 2, -10))
      return { ...setup, watched: [160, 92], pose: (t) => (setup.camera.position.z = -9.3 * t) }
    },
  ],
  'a dark menu panel opens': [
    40,
    () => {
      const setup = field()
      const menu = place(panel('#14141c', 1.4, 0.9), 0, 0, -1)
      setup.camera.add(menu)
      return { ...setup, watched: [8, 8], pose: (t) => (menu.visible = t > 0.1) }
    },
  ],
  'a flashlight is switched on at night': [
    40,
    () => {
      const setup = field(0.02)
      const torch = new SpotLight('white', 0, 0, 0.25, 0.3)
      place(torch, 0, 0, 0).add(place(torch.target, 0, -0.3, -1))
      setup.camera.add(torch)
      return { ...setup, watched: [15, 15], pose: (t) => (torch.intensity = t > 0.1 ? 150 : 0) }
    },
  ],
  'black letterbox bars close over a dark studio': [
    20,
    () => {
      const scene = Object.assign(new Scene(), { background: new Color('#202024') })
      const camera = place(new PerspectiveCamera(60, 16 / 9), 0, 0, 5)
      const bars = [0, 1].map(() => panel('black', 3, 1))
      scene.add(camera.add(...bars), lit(new SphereGeometry(1, 12, 8), '#c08060'))
      scene.add(
        place(new DirectionalLight('white', 2.5), 1, 2, 3),
        new HemisphereLight('white', 'black', 0.5),
      )
      const pose = (t) => bars.forEach((bar, i) => place(bar, 0, (2 * i - 1) * (1.1 - 0.2 * t), -1))
      return { scene, camera, watched: [162, 96], pose }
    },
  ],
}

/** The range of levels of the watched pixel, through two seconds of motion and one of rest. */
export function drift(create, optionsFor = () => ({})) {
  const { pose, watched, ...setup } = create()
  const rig = new Rig(SIZE, optionsFor(setup), setup)
  const levels = Array.from({ length: 31 }, (_, frame) => {
    pose(MathUtils.clamp(frame / 20, 0, 1))
    return pixelOf(rig.frame(0.1), ...watched)[1]
  })
  return Math.max(...levels) - Math.min(...levels)
}

/** The aim in each frame, after `pose(frame)`. */
export async function aimsAlong(setup, frames: number, pose) {
  const rig = new Rig(SIZE, { adaptation: false }, setup)
  rig.renderer.shadowMap.enabled = setup.shadows === true
  const aims = []
  for (let frame = 0; frame <= frames; frame++) {
    pose(frame)
    rig.composer.render(1 / 60)
    aims.push((await rig.effect.readStatistics()).exposure)
  }
  return aims
}

/** The sum of the steps, and the worst. */
export function travelOf(aims: number[]) {
  const steps = aims.slice(1).map((aim, i) => Math.abs(aim - aims[i]))
  return { sum: steps.reduce((a, b) => a + b), worst: Math.max(...steps) }
}

/** As the camera turns once on the spot, by 3° a frame. */
export async function travel(setup) {
  const { camera } = setup
  return travelOf(
    await aimsAlong(setup, 120, () => camera.rotateOnWorldAxis(camera.up, MathUtils.degToRad(3))),
  )
}
