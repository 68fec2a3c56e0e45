import { DirectionalLight, Group, PointLight, type ColorRepresentation, type Light } from 'three'
import type { Settings } from '../../state/settings.js'

function at<T extends Light>(light: T, x: number, y: number, z: number): T {
  light.position.set(x, y, z)
  return light
}

function sun(color: ColorRepresentation, intensity: number, radius: number): DirectionalLight {
  const light = at(new DirectionalLight(color, intensity), -0.7 * radius, 1.45 * radius, 1.2 * radius)
  light.castShadow = true
  light.shadow.mapSize.setScalar(2048)
  light.shadow.normalBias = 0.01 * radius
  Object.assign(light.shadow.camera, {
    left: -radius,
    right: radius,
    top: radius,
    bottom: -radius,
    near: radius,
    far: 3.1 * radius,
  })
  return light
}

/** Lights from the front for a model at the origin, as a game made for ACES at exposure 1 might have, and how much of the environment to add. */
export function createLights(
  name: Settings['lights'],
  radius: number,
): { group: Group; environment: number } {
  const lamp = (color: ColorRepresentation, x: number, y: number, z: number): Light =>
    at(new PointLight(color, 2.2 * radius ** 2), x * radius, y * radius, z * radius)
  const setUps: Record<Settings['lights'], [Light[], number]> = {
    own: [[], 0.02],
    sun: [[sun(0xfff1dc, 2.2, radius)], 0.1],
    studio: [[at(new DirectionalLight(0xffffff, 2.5), radius, radius, radius)], 0.6],
    lamps: [[lamp(0xff8a30, 0.7, 0.5, 0.8), lamp(0x2848ff, -0.8, 0.4, 0.6)], 0.015],
  }
  const [lights, environment] = setUps[name]
  const group = new Group()
  for (const light of lights)
    group.add(light, ...('target' in light ? [(light as DirectionalLight).target] : []))
  return { group, environment }
}
